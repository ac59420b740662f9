#ifndef RONDO_SOLVERS_PROFIT_TOUR_SEARCH_H_
#define RONDO_SOLVERS_PROFIT_TOUR_SEARCH_H_

#include "solvers/core/run.h"
#include "solvers/profit_tour/model.h"

namespace rondo::profit_tour {

// For any travel and any goal. `initial` is null, or a plan to start from.
void Search(const Model& model, const Plan* initial, Run& run);

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_SEARCH_H_
