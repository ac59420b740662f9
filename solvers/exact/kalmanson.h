#ifndef RONDO_SOLVERS_EXACT_KALMANSON_H_
#define RONDO_SOLVERS_EXACT_KALMANSON_H_

#include <optional>
#include <vector>

#include "solvers/exact/lengths.h"

namespace rondo {

// A circular order, from node 0, in which the lengths are a Kalmanson matrix,
// as those of points in convex position are. The shortest tour of any set of
// nodes then follows that order. Nothing if there is none, or above 1,000
// nodes.
std::optional<std::vector<int>> FindKalmansonOrder(const Lengths& lengths);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_KALMANSON_H_
