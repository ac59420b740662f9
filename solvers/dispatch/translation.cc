#include "solvers/dispatch/translation.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace rondo::dispatch {
namespace {

void Append(std::vector<double>& key, const auto& numbers) {
  key.push_back(Size(numbers));
  key.insert(key.end(), numbers.begin(), numbers.end());
}

void Append(std::vector<double>& key, const Windows& windows) {
  key.push_back(Size(windows));
  for (const Window& window : windows)
    key.insert(key.end(), {window.start, window.end});
}

// For a vehicle that has no past and no lock.
std::vector<double> KeyOf(const fleet::VehicleType& type) {
  const Costs& costs = type.costs;
  std::vector<double> key = {
      type.speed_factor,   type.shift.start,           type.shift.end,
      type.max_duration,   type.max_driving,           type.max_distance,
      type.max_calls,      type.max_reloads,           costs.fixed,
      costs.per_distance,  costs.per_driving,          costs.per_service,
      costs.per_duration,  costs.per_duration_squared, costs.per_overtime,
      costs.overtime_after};
  Append(key, std::vector{type.start, type.end, type.travel, type.odometer,
                          type.category, Size(type.breaks)});
  Append(key, type.capacity);
  Append(key, type.initial_load);
  Append(key, type.skills);
  Append(key, type.reloads);
  for (const Break& rest : type.breaks) {
    key.push_back(rest.duration);
    Append(key, rest.windows);
    Append(key, rest.max_load);
  }
  return key;
}

}  // namespace

Translation::Translation(const Model& model)
    : model_(model),
      node_of_(model.calls.size(), kNobody),
      locked_to_(model.calls.size(), kNobody) {
  for (const Travel& travel : model.travels)
    problem_.travels.push_back(&travel);
  problem_.timings = problem_.travels;
  problem_.dimensions = model.dimensions;
  problem_.other_work.resize(model.categories);
  AddCalls();
  AddVehicles();
  AddTasks();
}

void Translation::AddCalls() {
  for (int index = 0; index < Size(model_.calls); ++index) {
    if (model_.IsPast(index)) continue;
    const Call& call = model_.calls[index];
    const Task& task = model_.tasks[call.task];
    const bool aboard = task.carrier != kNobody;
    node_of_[index] = problem_.calls++;
    call_of_.push_back(index);
    problem_.nodes.push_back({.location = call.location,
                              .service = call.service_time,
                              .setup = call.setup_time,
                              .windows = call.windows,
                              .release = aboard ? 0 : task.release_time,
                              .due = call.due});
    for (const CategoryTimes& times : call.by_category) {
      problem_.other_work[times.category].push_back(
          {node_of_[index], times.service_time, times.setup_time});
    }
    // A delivery that is on board already is like the second half of a
    // shipment.
    for (int d = 0; d < model_.dimensions; ++d) {
      const double amount =
          index == task.first ? task.amount[d] : -task.amount[d];
      problem_.amounts.push_back(
          {.delivered = aboard ? 0 : task.delivery[d],
           .collected = task.pickup[d],
           .shipped = amount - (aboard ? task.delivery[d] : 0)});
    }
  }
}

void Translation::AddVehicles() {
  std::vector<std::vector<int>> named_by(model_.vehicles.size());
  for (int task = 0; task < Size(model_.tasks); ++task) {
    for (const int vehicle : model_.tasks[task].vehicles)
      named_by[vehicle].push_back(task);
  }
  std::map<Key, int> types;
  for (int index = 0; index < Size(model_.vehicles); ++index) {
    const Vehicle& vehicle = model_.vehicles[index];
    std::vector<int>& reloads = reloads_.emplace_back();
    for (const Reload& reload : vehicle.reloads) {
      const bool usable =
          vehicle.max_reloads > 0 && reload.windows.back().end >= model_.now;
      reloads.push_back(usable ? ReloadNode(reload) : kNobody);
    }
    for (const int call : vehicle.locked) locked_to_[call] = index;
    fleet::VehicleType type = MakeType(index);
    if (vehicle.cost_travel != kNobody) PayByOtherTravel(vehicle, type);
    Key key = KeyOf(type);
    Append(key, named_by[index]);
    key.push_back(vehicle.past || !vehicle.locked.empty() ? index : kNobody);
    const auto [entry, is_new] = types.try_emplace(key, Size(problem_.types));
    if (is_new) problem_.types.push_back(std::move(type));
    problem_.type_of.push_back(entry->second);
  }
}

void Translation::AddTasks() {
  // A shipment that has been picked up comes before all other tasks together.
  double overriding = 1;
  for (const Task& task : model_.tasks) overriding += task.priority;
  for (const Task& task : model_.tasks) {
    const int last = task.is_shipment() ? task.second : task.first;
    if (task.done || locked_to_[last] != kNobody) continue;
    fleet::Task open = {.first = node_of_[task.first],
                        .priority = task.penalty ? 0 : task.priority,
                        .penalty = task.penalty.value_or(0)};
    const int owner =
        task.carrier != kNobody ? task.carrier : locked_to_[task.first];
    if (owner == kNobody) {
      if (task.is_shipment()) open.second = node_of_[task.second];
      open.skills = task.skills;
      for (const int vehicle : task.vehicles)
        open.types.push_back(problem_.type_of[vehicle]);
      std::ranges::sort(open.types);
      open.types.erase(std::ranges::unique(open.types).begin(),
                       open.types.end());
    } else {
      open.first = node_of_[last];
      open.types = {problem_.type_of[owner]};
      if (task.is_shipment()) open.priority += overriding;
    }
    problem_.nodes[open.first].task = Size(problem_.tasks);
    if (open.paired()) problem_.nodes[open.second].task = Size(problem_.tasks);
    problem_.tasks.push_back(std::move(open));
  }
}

// The engine pays for the distances of a vehicle's travel. So the vehicle gets
// one that joins its own times to the distances that it pays for.
void Translation::PayByOtherTravel(const Vehicle& vehicle,
                                   fleet::VehicleType& type) {
  const Travel* const prices = &model_.travels[vehicle.cost_travel];
  const Travel* const timing = &model_.travels[vehicle.travel];
  int index = 0;
  while (index < Size(problem_.travels) && (problem_.travels[index] != prices ||
                                            problem_.timings[index] != timing))
    ++index;
  if (index == Size(problem_.travels)) {
    problem_.travels.push_back(prices);
    problem_.timings.push_back(timing);
  }
  type.odometer = std::exchange(type.travel, index);
}

// Vehicles share the node of equal reloads.
int Translation::ReloadNode(const Reload& reload) {
  Key key = {static_cast<double>(reload.location), reload.service_time};
  Append(key, reload.windows);
  const auto [entry, is_new] =
      reload_nodes_.try_emplace(key, Size(problem_.nodes));
  if (is_new) {
    Windows windows = reload.windows;
    std::erase_if(
        windows, [&](const Window& window) { return window.end < model_.now; });
    windows.front().start = std::max(windows.front().start, model_.now);
    problem_.nodes.push_back({.location = reload.location,
                              .service = reload.service_time,
                              .windows = std::move(windows)});
    problem_.amounts.resize(problem_.amounts.size() + model_.dimensions);
  }
  return entry->second;
}

fleet::VehicleType Translation::MakeType(int index) const {
  const Vehicle& vehicle = model_.vehicles[index];
  fleet::VehicleType type = {.start = vehicle.start,
                             .end = vehicle.end,
                             .travel = vehicle.travel,
                             .category = vehicle.category,
                             .speed_factor = vehicle.speed_factor,
                             .shift = vehicle.shift,
                             .ready = std::max(vehicle.shift.start, model_.now),
                             .capacity = vehicle.capacity,
                             .initial_load = vehicle.initial_load,
                             .shipped = Amounts(model_.dimensions),
                             .skills = vehicle.skills,
                             .max_duration = vehicle.max_duration,
                             .max_driving = vehicle.max_driving,
                             .max_distance = vehicle.max_distance,
                             .max_calls = vehicle.max_stops,
                             .costs = vehicle.costs,
                             .breaks = vehicle.breaks,
                             .reloads = reloads_[index],
                             .max_reloads = vehicle.max_reloads};
  std::erase(type.reloads, kNobody);
  for (const int call : vehicle.locked) type.locked.push_back(node_of_[call]);
  if (vehicle.past) SetUnderway(vehicle, *vehicle.past, type);
  return type;
}

void Translation::SetUnderway(const Vehicle& vehicle, const Past& past,
                              fleet::VehicleType& type) const {
  using fleet::FirstReload;
  const FirstReload if_it_may =
      past.homeward ? FirstReload::kRequired : FirstReload::kAllowed;
  type.start = past.location;
  type.ready = past.ready;
  type.underway = {
      .worked = past.ready - past.route.departure,
      .loaded_at = past.trip_start,
      .first_reload = past.may_reload ? if_it_may : FirstReload::kForbidden,
      .needs_call = past.needs_call};
  type.max_driving -= past.route.totals.travel_time;
  type.max_distance -= past.route.totals.distance;
  type.max_calls -= past.calls;
  type.max_reloads = std::max(0.0, type.max_reloads - past.reloads);
  type.breaks.erase(type.breaks.begin(), type.breaks.begin() + past.breaks);
  if (past.homeward) {
    if (!past.may_reload) type.max_calls = 0;
    std::erase_if(type.reloads, [&](int node) {
      return problem_.nodes[node].location != vehicle.end;
    });
  }
  for (int d = 0; d < model_.dimensions; ++d) {
    for (const int index : past.aboard) {
      const Task& task = model_.tasks[index];
      type.shipped[d] += task.delivery[d] + task.amount[d];
    }
    type.initial_load[d] = past.load[d] - type.shipped[d];
    type.capacity[d] = std::max(type.capacity[d], past.load[d]);
  }
}

fleet::Sequences Translation::FromPlan(const Plan& plan) const {
  fleet::Sequences sequences(model_.vehicles.size());
  std::vector<bool> taken(model_.calls.size());
  for (const Route& route : plan.routes) {
    if (sequences[route.vehicle].empty())
      sequences[route.vehicle] = Salvage(route, taken);
  }
  for (int vehicle = 0; vehicle < Size(sequences); ++vehicle) {
    std::vector<int>& nodes = sequences[vehicle];
    const std::vector<int>& locked =
        problem_.types[problem_.type_of[vehicle]].locked;
    std::vector<int> calls = nodes;
    std::erase_if(calls, [&](int node) { return node >= problem_.calls; });
    if (std::ranges::mismatch(locked, calls).in1 == locked.end()) continue;
    std::erase_if(nodes, [&](int node) {
      return node < problem_.calls && locked_to_[call_of_[node]] == vehicle;
    });
    nodes.insert(nodes.begin(), locked.begin(), locked.end());
  }
  return sequences;
}

// The nodes of the route that its vehicle may serve, and no other has `taken`.
std::vector<int> Translation::Salvage(const Route& route,
                                      std::vector<bool>& taken) const {
  const int vehicle = route.vehicle;
  const std::vector<int>& reloads =
      problem_.types[problem_.type_of[vehicle]].reloads;
  std::vector<int> nodes;
  std::unordered_set<int> undelivered;  // Pickups, as nodes.
  for (const Visit& visit : route.visits) {
    if (visit.kind == VisitKind::kReload) {
      const int node = reloads_[vehicle][visit.stop];
      if (std::ranges::count(reloads, node) > 0) nodes.push_back(node);
    }
    if (!IsCall(visit) || taken[visit.stop] || model_.IsPast(visit.stop))
      continue;
    const Task& task = model_.TaskOf(visit.stop);
    const int node = node_of_[visit.stop];
    const int owner = locked_to_[task.first];
    if (!model_.MayServe(vehicle, task) ||
        (owner != kNobody && owner != vehicle) ||
        (locked_to_[visit.stop] != kNobody &&
         locked_to_[visit.stop] != vehicle))
      continue;
    if (const int open = problem_.nodes[node].task;
        open != kNobody && problem_.tasks[open].paired()) {
      if (visit.stop == task.first) {
        undelivered.insert(node);
      } else if (undelivered.erase(node_of_[task.first]) == 0) {
        continue;
      }
    }
    taken[visit.stop] = true;
    nodes.push_back(node);
  }
  std::erase_if(nodes, [&](int node) { return undelivered.contains(node); });
  return nodes;
}

Plan Translation::ToPlan(const fleet::Sequences& sequences) const {
  Plan plan;
  for (int vehicle = 0; vehicle < Size(sequences); ++vehicle) {
    if (sequences[vehicle].empty()) continue;
    const std::vector<int>& reloads = reloads_[vehicle];
    Route& route = plan.routes.emplace_back(Route{.vehicle = vehicle});
    for (const int node : sequences[vehicle]) {
      if (node < problem_.calls) {
        route.visits.push_back({.stop = call_of_[node]});
      } else {
        const auto index = std::ranges::find(reloads, node) - reloads.begin();
        route.visits.push_back(
            {.stop = static_cast<int>(index), .kind = VisitKind::kReload});
      }
    }
    AddOwedDeliveries(route);
  }
  return plan;
}

// A locked pickup must be delivered. If the search has found no place for that,
// the plan is lost anyway, and with the delivery at its end it shows why.
void Translation::AddOwedDeliveries(Route& route) const {
  for (const int call : model_.vehicles[route.vehicle].locked) {
    const int delivery = model_.TaskOf(call).second;
    const auto delivers = [&](const Visit& visit) {
      return IsCall(visit) && visit.stop == delivery;
    };
    if (delivery != kNobody && locked_to_[delivery] == kNobody &&
        std::ranges::none_of(route.visits, delivers))
      route.visits.push_back({.stop = delivery});
  }
}

}  // namespace rondo::dispatch
