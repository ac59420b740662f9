#ifndef RONDO_SOLVERS_INSPECTION_EXACT_H_
#define RONDO_SOLVERS_INSPECTION_EXACT_H_

#include "solvers/core/run.h"
#include "solvers/inspection/instance.h"

namespace rondo::inspection {

inline constexpr int kMostExactSites = 16;

// On the safe side for a processor of today.
Seconds ExpectedExactTime(const Model& model);

double ExpectedExactBytes(const Model& model);

// Exact in the workload. For each home, the earliest finish of every set of
// sites; then the best way to share the sets among the inspectors.
void SolveByDynamicProgram(const Instance& instance, Run& run);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_EXACT_H_
