#ifndef RONDO_SOLVERS_FLEET_WINDOWS_H_
#define RONDO_SOLVERS_FLEET_WINDOWS_H_

#include <algorithm>
#include <ranges>
#include <span>
#include <vector>

#include "solvers/core/window.h"

namespace rondo::fleet {

// How far the engine lets a time or a load pass its limit. It is less than the
// rules allow, so that a sum taken in another order still keeps them.
inline constexpr double kTolerance = kSlack / 4;

// By how much `value` passes `limit`, if that is more than the tolerance.
inline double Excess(double value, double limit) {
  return value > limit + kTolerance ? value - limit : 0;
}

// When something may start: at least one window, in order, without overlap.
using Windows = std::vector<Window>;

// The same moments as `given`, in which none means any time.
inline Windows Merge(std::vector<Window> given) {
  if (given.empty()) return {Window()};
  std::ranges::sort(given, {}, &Window::start);
  Windows merged;
  for (const Window& window : given) {
    if (merged.empty() || window.start > merged.back().end) {
      merged.push_back(window);
    } else {
      merged.back().end = std::max(merged.back().end, window.end);
    }
  }
  return merged;
}

// The first moment from `ready` on that lies in a window; infinite if none
// does.
inline double EarliestStart(std::span<const Window> windows, double ready) {
  for (const Window& window : windows) {
    if (ready <= window.end + kTolerance) return std::max(ready, window.start);
  }
  return kInfinity;
}

// The last moment up to `limit` that lies in a window; minus infinity if none
// does.
inline double LatestStart(std::span<const Window> windows, double limit) {
  for (const Window& window : std::views::reverse(windows)) {
    if (window.start <= limit + kTolerance) return std::min(limit, window.end);
  }
  return -kInfinity;
}

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_WINDOWS_H_
