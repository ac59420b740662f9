#ifndef RONDO_SOLVERS_SOFT_WINDOWS_BOUNDS_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_BOUNDS_H_

#include <vector>

#include "solvers/core/plan.h"
#include "solvers/soft_windows/instance.h"

namespace rondo::soft_windows {

// By stop: no plan starts it sooner.
std::vector<double> EarliestStarts(const Instance& instance);

// No plan costs less.
double LowerBound(const Instance& instance,
                  const std::vector<double>& earliest);

// Any one proves that no plan exists.
std::vector<Violation> Obstacles(const Instance& instance,
                                 const std::vector<double>& earliest);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_BOUNDS_H_
