#ifndef RONDO_SOLVERS_PROFIT_TOUR_SUPPORTED_H_
#define RONDO_SOLVERS_PROFIT_TOUR_SUPPORTED_H_

#include <optional>

#include "solvers/exact/network.h"
#include "solvers/exact/pareto_paths.h"
#include "solvers/profit_tour/model.h"

namespace rondo::profit_tour {

// Tours that are best for some share of profit. The fronts hold every corner of
// the convex hull, and perhaps points between them.

// The parametric algorithm of section 3.4, in O(n log n).
Front SupportedOnTree(const Model& model, const Network& network);

// One longest path for each point, at the slope between two known ones. Nothing
// if the budget runs out.
std::optional<Front> Supported(const Choices& choices, const Budget& budget);

// The one tour that is best for `share`.
Front BestForShare(const Choices& choices, double share);

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_SUPPORTED_H_
