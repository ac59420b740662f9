#include "solvers/soft_windows/policy.h"

#include <algorithm>
#include <array>

namespace rondo::soft_windows {

std::vector<Policy::Route> Policy::EmptyRoutes() const {
  std::vector<Route> routes;
  routes.reserve(instance_.model.capacities.size());
  for (const double capacity : instance_.model.capacities) {
    routes.push_back({.nodes = {instance_.depot(), instance_.depot()},
                      .capacity = capacity});
  }
  return routes;
}

Gap Policy::Cheapest(const Route& route, int stop, double cutoff,
                     Random& random) {
  // In a very long route, only the most promising places are priced.
  constexpr int kMostPriced = 12;
  const Stop& own = instance_.model.stops[stop];
  const std::array middle = {stop};
  double limit = route.cost + cutoff;
  bounds_.clear();
  for (int p = 0; p + 1 < Size(route.nodes); ++p) {
    const Slot& slot = route.slots[p];
    if (std::max(slot.peak_to + own.delivery, slot.peak_from + own.pickup) >
        route.capacity + kSlack) {
      continue;
    }
    const double bound = pricer_.Bound(route, p, middle, p + 1, limit);
    if (bound < limit) bounds_.emplace_back(bound, p);
  }
  Gap best;
  for (int priced = 0; priced < kMostPriced && !bounds_.empty(); ++priced) {
    const auto least = std::ranges::min_element(bounds_);
    const int p = least->second;
    if (least->first >= limit) break;
    least->first = kInfinity;
    if (bounds_.size() > 1 && random.Chance(0.02)) continue;
    const double cost = pricer_.Cost(route, p, middle, p + 1);
    if (cost >= limit) continue;
    limit = cost;
    best = {p, cost - route.cost};
    std::erase_if(bounds_, [&](const auto& gap) { return gap.first >= limit; });
  }
  return best;
}

void Policy::Order(std::vector<int>& stops, Random& random) {
  const std::vector<Stop>& all = instance_.model.stops;
  const int kind = random.Below(5);
  if (kind == 0) {
    sort_(stops, [&](int stop) { return all[stop].window.end; });
  } else if (kind == 1) {
    sort_(stops, [&](int stop) {
      return -all[stop].tardiness_weight * random.Fraction();
    });
  } else if (kind == 2 && instance_.has_loads) {
    sort_(stops,
          [&](int stop) { return -all[stop].delivery - all[stop].pickup; });
  } else {
    random.Shuffle(stops);
  }
}

}  // namespace rondo::soft_windows
