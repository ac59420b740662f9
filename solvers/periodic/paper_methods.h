#ifndef RONDO_SOLVERS_PERIODIC_PAPER_METHODS_H_
#define RONDO_SOLVERS_PERIODIC_PAPER_METHODS_H_

#include <cstdint>

#include "solvers/core/run.h"
#include "solvers/periodic/model.h"

// The methods of the thesis's section 5.4, which fix the days and then route.
// The model must have a customer. `initial` is null, or a plan to start from.

namespace rondo::periodic {

void SolveByEvenSpread(const Model& model, const Plan* initial, Run& run);

enum class Clustering : uint8_t { kMedoids, kGiantRoutes };

// CL and MR. As in the thesis, several numbers of clusters are tried. Each is
// routed briefly, and the best gets the rest of the budget.
void SolveByClusters(const Model& model, Clustering clustering,
                     const Plan* initial, Run& run);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_PAPER_METHODS_H_
