#include "solvers/periodic/translation.h"

#include <algorithm>
#include <array>
#include <map>

#include "solvers/core/random.h"
#include "solvers/periodic/patterns.h"

namespace rondo::periodic {

Translation::Translation(const Model& model)
    : model_(model),
      problem_{.travels = {&model.travel},
               .calls = Size(model.customers),
               .dimensions = 1,
               .days = model.days,
               .has_facilities = !model.facilities.empty(),
               .all_or_nothing = true} {
  AddNodes();
  AddVehicles();
}

void Translation::AddNodes() {
  for (const Customer& customer : model_.customers) {
    const int index = Size(problem_.nodes);
    problem_.nodes.push_back({.location = customer.location,
                              .task = index,
                              .service = customer.Handling(customer.demand),
                              .windows = {customer.window}});
    problem_.amounts.push_back({.collected = customer.demand});
    problem_.tasks.push_back({.first = index,
                              .priority = 1,
                              .types = customer.vehicles,
                              .visits = FewestVisits(customer)});
  }
  for (const Place& facility : model_.facilities) {
    problem_.nodes.push_back({.location = facility.location,
                              .service = facility.service_time,
                              .windows = {facility.window},
                              .time_per_unit = facility.time_per_unit});
    problem_.amounts.emplace_back();
  }
}

// Equal vehicles share a type, unless a customer names some or their days are
// tied together. Then vehicle i has type i.
void Translation::AddVehicles() {
  const bool one_day = model_.days == 1;
  const auto limits_all_days = [&](const Vehicle& vehicle) {
    return !one_day && vehicle.max_driving_total < kInfinity;
  };
  const auto names_vehicles = [](const Customer& customer) {
    return !customer.vehicles.empty();
  };
  const bool distinct = (model_.carry_over && problem_.has_facilities) ||
                        std::ranges::any_of(model_.vehicles, limits_all_days) ||
                        std::ranges::any_of(model_.customers, names_vehicles);

  std::map<std::array<double, 3>, int> types;
  for (const Vehicle& vehicle : model_.vehicles) {
    const double max_driving =
        std::min(vehicle.max_driving_per_day, vehicle.max_driving_total);
    int type = Size(problem_.types);
    if (!distinct) {
      const std::array key = {vehicle.capacity, max_driving,
                              vehicle.max_duration_per_day};
      type = types.try_emplace(key, type).first->second;
    }
    problem_.type_of.push_back(type);
    if (type < Size(problem_.types)) continue;
    problem_.types.push_back(
        {.start = model_.depot,
         .end = model_.depot,
         .shift = {0, model_.latest_return},
         .capacity = {vehicle.capacity},
         .initial_load = {0},
         .shipped = {0},
         .max_duration = vehicle.max_duration_per_day,
         .max_driving = max_driving,
         .max_driving_in_all =
             one_day ? kInfinity : vehicle.max_driving_total});
  }
  const int vehicles = Size(model_.vehicles);
  problem_.type_of.resize(RouteOf(0, model_.days));
  for (int route = vehicles; route < Size(problem_.type_of); ++route)
    problem_.type_of[route] = problem_.type_of[route - vehicles];
}

fleet::Sequences Translation::FromPlan(const Plan& plan) const {
  fleet::Sequences sequences(problem_.type_of.size());
  for (const Route& route : plan.routes) {
    for (const Visit& visit : route.visits) {
      if (visit.kind == VisitKind::kService &&
          model_.customers[visit.stop].Allows(route.vehicle))
        sequences[RouteOf(route.vehicle, route.day)].push_back(visit.stop);
    }
  }
  // Only a customer's first visit of a day stays.
  std::vector<Pattern> days(model_.customers.size());
  for (int route = 0; route < Size(sequences); ++route) {
    const int day = route / Size(model_.vehicles);
    std::vector<int> kept;
    for (const int customer : sequences[route]) {
      if (!days[customer].empty() && days[customer].back() == day) continue;
      days[customer].push_back(day);
      kept.push_back(customer);
    }
    sequences[route] = std::move(kept);
  }
  for (int customer = 0; customer < Size(days); ++customer) {
    if (!IsPatternOf(model_.customers[customer], model_.days, days[customer]))
      days[customer].clear();
  }
  for (std::vector<int>& customers : sequences)
    std::erase_if(customers, [&](int own) { return days[own].empty(); });
  return sequences;
}

Plan Translation::ToPlan(fleet::Sequences sequences) const {
  std::vector<bool> served(problem_.nodes.size());
  for (const std::vector<int>& nodes : sequences) {
    for (const int node : nodes) served[node] = true;
  }
  for (int customer = 0; customer < problem_.calls; ++customer) {
    if (!served[customer]) Append(customer, sequences);
  }

  Plan plan = rondo::ToPlan(sequences);
  for (Route& route : plan.routes) {
    route.day = route.vehicle / Size(model_.vehicles);
    route.vehicle %= Size(model_.vehicles);
    for (Visit& visit : route.visits) {
      if (visit.stop < problem_.calls) continue;
      visit.kind = VisitKind::kUnload;
      visit.stop -= problem_.calls;
    }
  }
  return plan;
}

// With facilities, the customer gets a trip of its own.
void Translation::Append(int customer, fleet::Sequences& sequences) const {
  const Customer& own = model_.customers[customer];
  const int days = model_.days;
  Random random(customer);
  for (const int day : own.patterns.empty() ? EvenPattern(own.frequency, days,
                                                          random.Below(days))
                                            : random.Pick(own.patterns)) {
    const int vehicle = own.vehicles.empty()
                            ? random.Below(Size(model_.vehicles))
                            : random.Pick(own.vehicles);
    std::vector<int>& nodes = sequences[RouteOf(vehicle, day)];
    nodes.push_back(customer);
    if (problem_.has_facilities) nodes.push_back(problem_.calls);
  }
}

}  // namespace rondo::periodic
