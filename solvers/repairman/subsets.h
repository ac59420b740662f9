#ifndef RONDO_SOLVERS_REPAIRMAN_SUBSETS_H_
#define RONDO_SOLVERS_REPAIRMAN_SUBSETS_H_

#include "solvers/core/run.h"
#include "solvers/repairman/instance.h"

namespace rondo::repairman {

inline constexpr int kMostSubsetCustomers = 18;

Footprint SubsetsFootprint(const Model& model);

// Exact for any input. For each set of customers and each last one, it keeps
// the routes that no other beats in both time and cost. Returns whether it
// ended with a proof.
bool SolveBySubsets(const Instance& instance, Run& run);

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_SUBSETS_H_
