#ifndef RONDO_SOLVERS_PROFIT_TOUR_CHOICES_H_
#define RONDO_SOLVERS_PROFIT_TOUR_CHOICES_H_

#include <vector>

#include "solvers/exact/corridor.h"
#include "solvers/exact/pareto_paths.h"
#include "solvers/profit_tour/model.h"

namespace rondo::profit_tour {

// The tours worth having on special networks (sections 3.3.4 and 3.5).

// How far to go one way, then how far the other; or once round.
Choices AlongCorridor(const Model& model, const Corridor& corridor);

// Any customers, in this order.
Choices InOrder(const Model& model, const std::vector<int>& order);

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_CHOICES_H_
