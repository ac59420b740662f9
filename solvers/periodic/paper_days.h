#ifndef RONDO_SOLVERS_PERIODIC_PAPER_DAYS_H_
#define RONDO_SOLVERS_PERIODIC_PAPER_DAYS_H_

#include <vector>

#include "solvers/core/run.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// The thesis's integer programs, which give each customer one pattern. Without
// `clusters` it is ES, (5.23) to (5.28): the fewest visits on the fullest day.
// With them it is (5.29) to (5.32): the fewest clusters a day, under a cap on
// the visits.
std::vector<Pattern> AssignDays(const Model& model,
                                const std::vector<int>& clusters, Run& run);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_PAPER_DAYS_H_
