#ifndef RONDO_SOLVERS_SEARCH_SHORTENING_H_
#define RONDO_SOLVERS_SEARCH_SHORTENING_H_

#include "solvers/core/run.h"
#include "solvers/core/travel.h"

namespace rondo {

// For a problem whose objective does not count distance, so that many plans can
// be equally good. Looks for a shorter one among those as good as the run's
// best, by moving, swapping and reversing visits. It knows none of the
// problem's rules: the evaluator judges each plan, and its `tie_break` must be
// the distance. The work is small and fixed, and comes after the search.
void Shorten(const Travel& travel, Run& run);

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_SHORTENING_H_
