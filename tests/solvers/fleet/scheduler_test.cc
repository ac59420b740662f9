#include "solvers/fleet/scheduler.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <vector>

#include "solvers/core/random.h"

namespace rondo::fleet {
namespace {

constexpr int kDayLength = 40;

Windows WholeWindows(Random& random) {
  Windows windows;
  for (int i = random.Below(3); i > 0; --i) {
    const double start = random.Below(kDayLength);
    windows.push_back({start, start + random.Below(12)});
  }
  return Merge(windows);
}

// Lives through an itinerary of whole numbers minute by minute, in every way.
class MinuteByMinute {
 public:
  explicit MinuteByMinute(const Itinerary& itinerary) : it_(itinerary) {}

  double Cheapest() {
    for (departure_ = 0; departure_ <= kDayLength; ++departure_) {
      for (int taken = 0; taken <= Size(it_.breaks); ++taken) {
        if (EndOfBreaks(it_.breaks.first(taken), 0) <= departure_)
          Live(departure_, departure_, 0, taken, 0);
      }
    }
    return best_;
  }

 private:
  // The driver is free at `now`, and would be at the event at `arrival`.
  void Live(double now, double set_off, int event, int taken,
            double tardiness) {
    const bool last = event == Size(it_.events);
    const double ready =
        std::max(now, set_off + (last ? it_.last_leg : it_.events[event].leg));
    if (ready > it_.shift.end) return;
    if (taken < Size(it_.breaks)) {
      const Break& rest = it_.breaks[taken];
      const double start = EarliestStart(rest.windows, now);
      Live(start + rest.duration, set_off + rest.duration, event, taken + 1,
           tardiness);
    }
    if (!last) {
      const Itinerary::Event& next = it_.events[event];
      const double start =
          EarliestStart(next.windows, std::max(ready, next.release));
      const double end = start + next.duration;
      Live(end, end, event + 1, taken, tardiness + next.due.Tardiness(start));
    } else if (EndOfBreaks(it_.breaks.subspan(taken), ready) <= it_.shift.end &&
               ready - departure_ <= it_.max_duration) {
      best_ =
          std::min(best_, tardiness + it_.costs.OfDuration(ready - departure_));
    }
  }

  const Itinerary& it_;
  int departure_ = 0;
  double best_ = kInfinity;
};

TEST(Scheduler, FindsTheCheapestOfAllDeparturesAndBreaks) {
  int feasible = 0;
  Scheduler scheduler;
  for (int seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto whole = [&](int below) -> double { return random.Below(below); };
    std::deque<Windows> windows;
    std::vector<Break> breaks;
    for (int i = random.Below(3); i > 0; --i)
      breaks.push_back({whole(5), WholeWindows(random)});
    Itinerary itinerary = {
        .shift = {0, kDayLength},
        .departure = {0, kInfinity},
        .last_leg = whole(4),
        .breaks = breaks,
        .max_duration = random.Chance(0.5) ? 10 + whole(20) : kInfinity,
        .costs = {.per_duration = whole(3),
                  .per_overtime = whole(3),
                  .overtime_after = whole(20)}};
    for (int i = random.Between(1, 4); i > 0; --i) {
      itinerary.events.push_back(
          {.leg = whole(5),
           .windows = windows.emplace_back(WholeWindows(random)),
           .release = whole(10),
           .duration = whole(3),
           .due = {whole(kDayLength), whole(3)}});
    }
    const double cheapest = MinuteByMinute(itinerary).Cheapest();
    ASSERT_EQ(scheduler.Cost(itinerary), cheapest);
    ASSERT_EQ(scheduler.Times(itinerary).has_value(), std::isfinite(cheapest));
    feasible += std::isfinite(cheapest) ? 1 : 0;
  }
  EXPECT_GT(feasible, 1000);
}

TEST(Scheduler, WeighsASquaredDurationAgainstTardiness) {
  const Windows any = {Window()};
  const Windows late = {{20, 30}};
  const Itinerary itinerary = {
      .shift = {0, kInfinity},
      .departure = {0, kInfinity},
      .events = {{.windows = any, .due = {0, 5}}, {.windows = late}},
      .costs = {.per_duration_squared = 1}};
  // The slope of (20 - d)^2 + 5 d is zero at d = 17.5.
  EXPECT_EQ(Scheduler().Times(itinerary).value_or(Timetable()).departure, 17.5);
}

}  // namespace
}  // namespace rondo::fleet
