#ifndef RONDO_SOLVERS_SOFT_WINDOWS_PAPER_SCATTER_SEARCH_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_PAPER_SCATTER_SEARCH_H_

#include <vector>

#include "solvers/core/run.h"
#include "solvers/soft_windows/instance.h"

namespace rondo::soft_windows {

// The method of the paper's section VI, for one vehicle: path relinking between
// the routes of a small reference set, each result improved by tabu search on
// swaps between blocks. `start` has every stop, and there are at least two.
void SolveByScatterSearch(const Instance& instance,
                          const std::vector<int>& start, Run& run);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_PAPER_SCATTER_SEARCH_H_
