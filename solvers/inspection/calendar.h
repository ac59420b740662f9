#ifndef RONDO_SOLVERS_INSPECTION_CALENDAR_H_
#define RONDO_SOLVERS_INSPECTION_CALENDAR_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/core/window.h"

namespace rondo::inspection {

// The working hours. Each leg and each service lies inside one period.
class Calendar {
 public:
  explicit Calendar(std::vector<Window> periods)
      : periods_(std::move(periods)) {}

  // Time runs backwards in the mirror, so the latest time for anything is
  // minus the earliest there.
  Calendar Mirrored() const {
    std::vector<Window> mirrored;
    for (int p = size() - 1; p >= 0; --p) {
      mirrored.push_back({-periods_[p].end, -periods_[p].start});
    }
    return Calendar(std::move(mirrored));
  }

  int size() const { return Size(periods_); }
  const Window& operator[](int period) const { return periods_[period]; }
  double start() const { return periods_.front().start; }
  double end() const { return periods_.back().end; }

  // The first period that is not over at `time`; size() if all are.
  int PeriodAt(double time) const {
    int period = 0;
    while (period < size() && time > periods_[period].end + kSlack) ++period;
    return period;
  }

  // The first start from `ready` on with room for `length`; infinite if none.
  double Fit(double ready, double length) const {
    for (const Window& period : periods_) {
      const double start = std::max(ready, period.start);
      if (start + length <= period.end + kSlack) return start;
    }
    return kInfinity;
  }

  // When `length` of work is done if it may be broken off for the night.
  double Work(double ready, double length) const {
    for (const Window& period : periods_) {
      const double start = std::max(ready, period.start);
      if (start + length <= period.end + kSlack) return start + length;
      length -= std::max(0.0, period.end + kSlack - start);
    }
    return kInfinity;
  }

 private:
  std::vector<Window> periods_;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_CALENDAR_H_
