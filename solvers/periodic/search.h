#ifndef RONDO_SOLVERS_PERIODIC_SEARCH_H_
#define RONDO_SOLVERS_PERIODIC_SEARCH_H_

#include "solvers/core/run.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// Roughly how long it takes to load a whole plan, place its unloadings,
// evaluate it and send it.
Seconds HandlingTime(const Model& model);

// The default method. `initial` is null, or a plan to start from.
void Search(const Model& model, const Plan* initial, Run& run);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_SEARCH_H_
