#include "solvers/search/extent.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <variant>
#include <vector>

namespace rondo {
namespace {

// The longest legs that exist from `from` to any of `locations`.
Extent Farthest(const auto& travel, int from, std::span<const int> locations) {
  Extent extent;
  for (const int to : locations) {
    if (to == from) continue;
    const double time = travel.Time(from, to);
    const double distance = travel.Distance(from, to);
    extent.lacks_legs |= std::isinf(time + distance);
    if (std::isfinite(time)) extent.time = std::max(extent.time, time);
    if (std::isfinite(distance))
      extent.distance = std::max(extent.distance, distance);
  }
  return extent;
}

}  // namespace

Extent Extent::Of(const Travel& travel, std::span<const int> locations) {
  if (locations.empty()) return {};
  const auto* const matrix = std::get_if<Matrix>(&travel.space());
  if (matrix == nullptr) {
    // Twice the radius, and once more for rounding.
    const Extent radius = Farthest(travel, locations.front(), locations);
    return {3.0 * Size(locations) * radius.time,
            3.0 * Size(locations) * radius.distance, radius.lacks_legs};
  }
  // Many stops may share the locations of a small matrix.
  const std::set<int> unique(locations.begin(), locations.end());
  const std::vector<int> distinct(unique.begin(), unique.end());
  std::vector<Extent> farthest(matrix->size());
  for (const int from : distinct)
    farthest[from] = Farthest(*matrix, from, distinct);
  Extent extent;
  for (const int from : locations) {
    extent.time += farthest[from].time;
    extent.distance += farthest[from].distance;
    extent.lacks_legs |= farthest[from].lacks_legs;
  }
  return extent;
}

}  // namespace rondo
