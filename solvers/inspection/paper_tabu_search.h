#ifndef RONDO_SOLVERS_INSPECTION_PAPER_TABU_SEARCH_H_
#define RONDO_SOLVERS_INSPECTION_PAPER_TABU_SEARCH_H_

#include "solvers/core/run.h"
#include "solvers/inspection/instance.h"
#include "solvers/search/fleet.h"

namespace rondo::inspection {

// The method of the paper's section 5: tabu search, the ejection pool and
// perturbation in turn. `start` is null, or feasible routes.
void SolveByTabuSearch(const Instance& instance, const Sequences* start,
                       Run& run);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_PAPER_TABU_SEARCH_H_
