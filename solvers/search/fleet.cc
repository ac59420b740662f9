#include "solvers/search/fleet.h"

namespace rondo {

Sequences ToSequences(const Plan* plan, int vehicles, int stops) {
  Sequences sequences(vehicles);
  if (plan == nullptr) return sequences;
  std::vector<bool> seen(stops);
  for (const Route& route : plan->routes) {
    for (const Visit& visit : route.visits) {
      if (visit.kind != VisitKind::kService || seen[visit.stop]) continue;
      seen[visit.stop] = true;
      sequences[std::max(route.vehicle, 0)].push_back(visit.stop);
    }
  }
  return sequences;
}

Plan ToPlan(const Sequences& routes) {
  Plan plan;
  for (int vehicle = 0; vehicle < Size(routes); ++vehicle) {
    if (routes[vehicle].empty()) continue;
    Route& route = plan.routes.emplace_back(Route{.vehicle = vehicle});
    for (const int stop : routes[vehicle])
      route.visits.push_back({.stop = stop});
  }
  return plan;
}

}  // namespace rondo
