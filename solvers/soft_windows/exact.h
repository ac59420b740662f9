#ifndef RONDO_SOLVERS_SOFT_WINDOWS_EXACT_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_EXACT_H_

#include "solvers/core/run.h"
#include "solvers/soft_windows/instance.h"

namespace rondo::soft_windows {

inline constexpr int kMostExactStops = 11;

// Tries every route that is not already dearer than the best plan, then shares
// the stops among the vehicles.
void SolveByEnumeration(const Instance& instance, Run& run);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_EXACT_H_
