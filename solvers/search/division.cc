#include "solvers/search/division.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace rondo {

std::vector<Part> Divide(const Sequences& routes, const Legs& legs, int count,
                         Random& random) {
  // The direction is from one node to another, which needs no coordinates.
  const int from = random.Below(legs.size());
  const int to = random.Below(legs.size());
  std::vector<Part> parts(count);
  std::vector<std::pair<double, int>> along;
  int64_t stops = 0;
  int turn = random.Below(count);
  for (int route = 0; route < Size(routes); ++route) {
    if (routes[route].empty()) {
      parts[turn++ % count].push_back(route);
      continue;
    }
    double sum = 0;
    for (const int stop : routes[route])
      sum += legs(from, stop) - legs(to, stop);
    along.emplace_back(sum / Size(routes[route]), route);
    stops += Size(routes[route]);
  }
  std::ranges::sort(along);
  int64_t before = 0;
  for (const auto& [where, route] : along) {
    const int length = Size(routes[route]);
    parts[(before + length / 2) * count / stops].push_back(route);
    before += length;
  }
  for (Part& part : parts) std::ranges::sort(part);
  return parts;
}

}  // namespace rondo
