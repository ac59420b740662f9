#include "solvers/periodic/instance.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "solvers/periodic/patterns.h"
#include "solvers/search/graph.h"

namespace rondo::periodic {
namespace {

std::vector<int> Locations(const Model& model) {
  std::vector<int> locations;
  locations.reserve(model.customers.size() + model.facilities.size() + 1);
  for (const Place& place : model.customers)
    locations.push_back(place.location);
  for (const Place& place : model.facilities)
    locations.push_back(place.location);
  locations.push_back(model.depot);
  return locations;
}

Pattern OpenDays(const Customer& customer, int days) {
  std::set<int> open;
  for (const Pattern& pattern : customer.patterns)
    open.insert(pattern.begin(), pattern.end());
  if (!customer.patterns.empty()) return {open.begin(), open.end()};
  Pattern all(days);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

bool IsLimited(const Window& window) {
  return window.start > 0 || std::isfinite(window.end);
}

}  // namespace

Instance::Instance(const Model& problem, const Budget& budget)
    : model(problem),
      extent(Extent::Of(problem.travel, Locations(problem))),
      // The depot and the facilities may be left once for each customer.
      ceiling(1 + extent.distance * problem.days *
                      (2 + Size(problem.customers) + Size(problem.vehicles))),
      distances(problem.travel, Locations(problem), budget, ceiling,
                Legs::Measure::kDistance),
      typical_leg(TypicalLeg(distances)) {
  if (!model.travel.TimeIsDistance()) {
    own_times.emplace(model.travel, distances.locations(), budget,
                      2 * extent.time + 1);
  }
  double demand = 0;
  for (const Customer& customer : model.customers) {
    demands.push_back(customer.demand);
    stays.push_back({.duration = customer.Handling(customer.demand),
                     .start = customer.window});
    open_days.push_back(OpenDays(customer, model.days));
    visits += FewestVisits(customer);
    demand += customer.demand;
    has_windows |= IsLimited(customer.window);
    restricts_vehicles |= !customer.vehicles.empty();
  }
  // Prices are divided by it, and must stay finite.
  if (demand > 0) typical_demand = std::max(demand / customers(), kSlack);
  for (const Place& facility : model.facilities)
    has_windows |= IsLimited(facility.window);
  shortest_is_quickest =
      !has_windows && !own_times && !model.carry_over &&
      std::ranges::all_of(model.facilities, [](const Place& place) {
        return place.Handling(1) == 0;
      });
  has_time_limits = has_windows || std::isfinite(model.latest_return);
  for (const Vehicle& vehicle : model.vehicles) {
    has_total_limits |= std::isfinite(vehicle.max_driving_total);
    has_time_limits |= has_total_limits ||
                       std::isfinite(std::min(vehicle.max_driving_per_day,
                                              vehicle.max_duration_per_day));
  }
  const bool distinct =
      restricts_vehicles || has_total_limits || model.carry_over;
  for (int vehicle = 0; vehicle < vehicles(); ++vehicle) {
    const bool alike = !distinct && vehicle > 0 &&
                       model.vehicles[vehicle] == model.vehicles[vehicle - 1];
    twins.push_back(alike ? twins.back() : vehicle);
  }
}

}  // namespace rondo::periodic
