#include "solvers/soft_windows/evaluator.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"
#include "solvers/soft_windows/timing.h"

namespace rondo::soft_windows {
namespace {

enum Part : uint8_t { kEarliness, kTardiness, kDistance };

// When each visit is to start at the earliest.
std::vector<double> Starts(const Model& model, const std::vector<Due>& dues,
                           const Route& route) {
  std::vector<double> starts(route.visits.size());
  if (model.forbid_idle) return starts;
  if (std::ranges::all_of(route.visits, &Visit::timed)) {
    std::ranges::transform(route.visits, starts.begin(), &Visit::start);
    return starts;
  }
  std::vector<int> stops;
  std::vector<double> ready;
  int at = model.depot;
  double now = 0;
  for (const Visit& visit : route.visits) {
    const Stop& stop = model.stops[visit.stop];
    now += model.travel.Time(std::exchange(at, stop.location), stop.location);
    if (std::isinf(now)) break;
    stops.push_back(visit.stop);
    ready.push_back(now);
    now += stop.service_time;
  }
  Chain().Solve(dues, stops, ready, starts);
  for (int k = 0; k < Size(ready); ++k) starts[k] += ready[k];
  return starts;
}

void CheckLoad(const Model& model, Route& route, Evaluation& result) {
  double load = 0;
  for (const Visit& visit : route.visits)
    load += model.stops[visit.stop].delivery;
  route.totals.load = load;
  int fullest = kNobody;
  for (Visit& visit : route.visits) {
    load += model.stops[visit.stop].pickup - model.stops[visit.stop].delivery;
    visit.load = std::max(load, 0.0);
    if (load <= route.totals.load) continue;
    route.totals.load = load;
    fullest = visit.stop;
  }
  const double capacity = model.capacities[std::max(route.vehicle, 0)];
  if (route.totals.load > capacity + kSlack) {
    result.violations.push_back(
        Overloaded(route.vehicle, fullest, route.totals.load, capacity));
  }
}

void PriceWindow(const Model& model, const Visit& visit, Evaluation& result) {
  const Stop& stop = model.stops[visit.stop];
  const double moment = model.window_on_completion ? visit.end : visit.start;
  if (std::isinf(moment)) {
    result.parts[kTardiness].value = kInfinity;
    return;
  }
  result.parts[kEarliness].value +=
      stop.earliness_weight * std::max(0.0, stop.window.start - moment);
  result.parts[kTardiness].value +=
      stop.tardiness_weight * std::max(0.0, moment - stop.window.end);
  if (moment > stop.hard_window.end + kSlack) {
    result.violations.push_back(Late(visit.stop, moment, stop.hard_window.end));
  } else if (moment < stop.hard_window.start - kSlack) {
    result.violations.push_back(
        {.rule = "early",
         .message = "is served at " + MarkMoment(moment) +
                    ", before its hard window starts at " +
                    MarkMoment(stop.hard_window.start),
         .amount = stop.hard_window.start - moment,
         .stop = visit.stop});
  }
}

Route Drive(const Model& model, const Route& given,
            const std::vector<double>& starts, Evaluation& result) {
  Route route = {.vehicle = given.vehicle};
  route.visits.reserve(given.visits.size());
  int at = model.depot;
  double now = 0;
  const auto drive = [&](int to, int stop) {
    const double time = model.travel.Time(at, to);
    const double distance = model.travel.Distance(at, to);
    if (std::isinf(model.distance_weight > 0 ? time + distance : time)) {
      result.violations.push_back(MissingLeg(at, to, stop));
    }
    route.totals.distance += distance;
    route.totals.travel_time += time;
    now += time;
    at = to;
  };
  for (int k = 0; k < Size(given.visits); ++k) {
    const int index = given.visits[k].stop;
    const Stop& stop = model.stops[index];
    drive(stop.location, index);
    if (!model.forbid_idle && std::isfinite(now) &&
        starts[k] < now - kSlack * std::max(1.0, now)) {
      result.violations.push_back(
          {.rule = "starts_before_arrival",
           .message = "starts at " + MarkMoment(starts[k]) +
                      ", but is reached at " + MarkMoment(now),
           .amount = now - starts[k],
           .stop = index});
    }
    const double start = std::max(now, starts[k]);
    route.visits.push_back({.stop = index,
                            .location = at,
                            .distance = route.totals.distance,
                            .arrival = now,
                            .start = start,
                            .end = start + stop.service_time});
    now = route.visits.back().end;
    route.totals.service_time += stop.service_time;
    PriceWindow(model, route.visits.back(), result);
  }
  // A return that costs nothing need not exist.
  if (model.distance_weight > 0 ||
      std::isfinite(model.travel.Time(at, model.depot))) {
    drive(model.depot, kNobody);
  }
  route.totals.end = now;
  if (model.distance_weight > 0) {
    result.parts[kDistance].value +=
        model.distance_weight * route.totals.distance;
  }
  return route;
}

}  // namespace

double CostOfRoute(const Model& model, const std::vector<Due>& dues,
                   const Route& given) {
  Evaluation result = {.parts = std::vector<ObjectivePart>(kDistance + 1)};
  Route route = Drive(model, given, Starts(model, dues, given), result);
  CheckLoad(model, route, result);
  for (const ObjectivePart& part : result.parts) result.objective += part.value;
  return result.feasible() ? result.objective : kInfinity;
}

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result = {.parts = {{"earliness"}, {"tardiness"}, {"distance"}}};
  const std::vector<Due> dues = Dues(model);
  for (const Route& given : plan.routes) {
    if (given.visits.empty()) continue;
    Route route = Drive(model, given, Starts(model, dues, given), result);
    CheckLoad(model, route, result);
    result.plan.routes.push_back(std::move(route));
  }
  for (const ObjectivePart& part : result.parts) result.objective += part.value;
  result.tie_break = result.plan.Distance();
  CheckOneRouteEach(plan, result.violations);
  CheckAllServed(plan, Size(model.stops), result.violations);
  return result;
}

}  // namespace rondo::soft_windows
