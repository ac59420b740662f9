#include "solvers/fleet/places.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace rondo::fleet {
namespace {

// Puts `order` into the order of a k-d tree's leaves.
void SortInSpace(std::span<int> order, const std::vector<Point>& points) {
  constexpr size_t kLeaf = 4;
  if (order.size() <= kLeaf) {
    std::ranges::sort(order);
    return;
  }
  size_t widest = 0;
  double width = 0;
  for (size_t axis = 0; axis < Point().size(); ++axis) {
    const auto [low, high] = std::ranges::minmax(
        order, {}, [&](int index) { return points[index][axis]; });
    if (points[high][axis] - points[low][axis] <= width) continue;
    width = points[high][axis] - points[low][axis];
    widest = axis;
  }
  const std::span<int> first = order.first(order.size() / 2);
  std::ranges::nth_element(order, first.end(), {}, [&](int index) {
    return std::pair(points[index][widest], index);
  });
  SortInSpace(first, points);
  SortInSpace(order.subspan(first.size()), points);
}

}  // namespace

Places::Places(const Problem& problem)
    : locations_{kNowhere}, places_(problem.travels.front()->size() + 1) {
  std::vector<int> used;
  used.reserve(problem.nodes.size() + 2 * problem.types.size());
  for (const Node& node : problem.nodes) used.push_back(node.location);
  for (const VehicleType& type : problem.types)
    used.insert(used.end(), {type.start, type.end});
  std::erase(used, kNowhere);
  std::ranges::sort(used);
  used.erase(std::ranges::unique(used).begin(), used.end());

  std::vector<int> order(used.size());
  std::iota(order.begin(), order.end(), 0);
  if (const auto embedding = problem.travels.front()->Embed(used))
    SortInSpace(order, embedding->points);
  for (const int index : order) {
    places_[used[index] - kNowhere] = Size(locations_);
    locations_.push_back(used[index]);
  }
}

}  // namespace rondo::fleet
