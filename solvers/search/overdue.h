#ifndef RONDO_SOLVERS_SEARCH_OVERDUE_H_
#define RONDO_SOLVERS_SEARCH_OVERDUE_H_

#include "solvers/core/budget.h"

namespace rondo {

// How long past the time limit the work of finishing a plan may go on.
inline constexpr Seconds kFinishingGrace{0.03};

// Whether even the work of finishing a plan must stop: the caller has left, or
// the time was up a moment ago. A limit on iterations never has this effect, so
// the plan stays repeatable.
inline bool Overdue(const Budget& budget) {
  return budget.Spent() &&
         (budget.reason() == StopReason::kCancelled ||
          budget.elapsed() > budget.allowance() + kFinishingGrace);
}

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_OVERDUE_H_
