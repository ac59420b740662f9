#include "solvers/fleet/breaks.h"

#include <algorithm>
#include <ranges>

namespace rondo::fleet {

double EndOfBreaks(std::span<const Break> breaks, double now) {
  for (const Break& rest : breaks) {
    const double start = EarliestStart(rest.windows, now);
    if (start > rest.due.time + kTolerance) return kInfinity;
    now = start + rest.duration;
  }
  return now;
}

double StartOfBreaks(std::span<const Break> breaks, double limit) {
  for (const Break& rest : std::views::reverse(breaks)) {
    limit = LatestStart(rest.windows,
                        std::min(limit - rest.duration, rest.due.time));
  }
  return limit;
}

void DriveForwards(std::span<const Break> breaks, BreakSet barred, double leg,
                   std::span<double> times) {
  // From the most breaks down, so that each time is read before it is replaced.
  for (int taken = Size(breaks); taken >= 0; --taken) {
    double rested = times[taken];
    double ready = times[taken] += leg;
    for (int next = taken; next < Size(breaks) && rested < kInfinity; ++next) {
      if (barred.Has(next)) break;
      const Break& rest = breaks[next];
      rested = EarliestStart(rest.windows, rested) + rest.duration;
      ready = std::max(ready + rest.duration, rested);
      times[next + 1] = std::min(times[next + 1], ready);
    }
  }
}

void DriveBackwards(std::span<const Break> breaks, BreakSet barred, double leg,
                    std::span<double> times) {
  for (int taken = 0; taken <= Size(breaks); ++taken) {
    double resting = times[taken];
    double leave = times[taken] -= leg;
    for (int last = taken - 1; last >= 0 && resting > -kInfinity; --last) {
      if (barred.Has(last)) break;
      const Break& rest = breaks[last];
      resting = LatestStart(rest.windows, resting - rest.duration);
      leave = std::min(leave - rest.duration, resting);
      times[last] = std::max(times[last], leave);
    }
  }
}

}  // namespace rondo::fleet
