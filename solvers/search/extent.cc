#include "solvers/search/extent.h"

#include <algorithm>
#include <cmath>
#include <variant>

namespace rondo {

Extent Extent::Of(const Travel& travel, std::span<const int> locations) {
  Extent extent;
  const auto farthest = [&](int from) {
    Extent own;
    for (const int to : locations) {
      const double time = travel.Time(from, to);
      const double distance = travel.Distance(from, to);
      extent.lacks_legs |= std::isinf(time + distance);
      if (std::isfinite(time)) own.time = std::max(own.time, time);
      if (std::isfinite(distance))
        own.distance = std::max(own.distance, distance);
    }
    return own;
  };
  if (std::holds_alternative<Matrix>(travel.space())) {
    for (const int from : locations) {
      const Extent own = farthest(from);
      extent.time += own.time;
      extent.distance += own.distance;
    }
  } else if (!locations.empty()) {
    // Twice the radius, and once more for rounding.
    const Extent own = farthest(locations.front());
    extent.time = 3.0 * Size(locations) * own.time;
    extent.distance = 3.0 * Size(locations) * own.distance;
  }
  return extent;
}

}  // namespace rondo
