#ifndef RONDO_SOLVERS_FLEET_ROUND_H_
#define RONDO_SOLVERS_FLEET_ROUND_H_

#include <algorithm>
#include <cstdint>

#include "solvers/core/budget.h"

namespace rondo::fleet {

// The stretch of the budget that one cooling may use.
class Round {
 public:
  // It ends after about `steps`, counted over all threads, or with the budget.
  // The `last` round takes all that is left, however many steps that is.
  Round(const Budget& budget, double steps, bool last)
      : budget_(budget),
        steps_(steps),
        last_(last),
        used_before_(budget.Used()),
        steps_before_(budget.iterations()) {}

  double steps() const { return steps_; }

  // From 0 to 1.
  double Progress() const {
    if (budget_.Spent()) return 1;
    const auto done = static_cast<double>(budget_.iterations() - steps_before_);
    return std::max(last_ ? 0 : done / steps_, Share() / (1 - used_before_));
  }

  // Of the whole budget.
  double Share() const { return budget_.Used() - used_before_; }

 private:
  const Budget& budget_;
  const double steps_;
  const bool last_;
  const double used_before_;
  const int64_t steps_before_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_ROUND_H_
