#include "solvers/repairman/evaluator.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"

namespace rondo::repairman {
namespace {

double Closes(const Model& model, const Customer& customer) {
  return std::min(customer.window.end, model.election_day.value_or(kInfinity));
}

// Before an election: the latest start of each visit that leaves time for the
// rest. Otherwise there is no reason to wait.
std::vector<double> WaitUntil(const Model& model, const Route& route) {
  std::vector<double> starts(route.visits.size());
  for (int k = Size(starts) - 1; k >= 0 && model.election_day; --k) {
    const Customer& customer = model.customers[route.visits[k].stop];
    starts[k] = Closes(model, customer);
    if (k + 1 == Size(starts)) continue;
    const double leg = model.travel.Time(
        customer.location, model.customers[route.visits[k + 1].stop].location);
    starts[k] = std::min(
        starts[k], starts[k + 1] - leg / model.servers[route.vehicle].speed -
                       customer.service_time);
  }
  return starts;
}

Route Drive(const Model& model, const Route& given, Evaluation& result) {
  const Server& server = model.servers[given.vehicle];
  const std::vector<double> waits = WaitUntil(model, given);
  Route route = {.vehicle = given.vehicle};
  RouteTotals& totals = route.totals;
  int at = server.starts_anywhere
               ? model.customers[given.visits[0].stop].location
               : server.location;
  for (int k = 0; k < Size(given.visits); ++k) {
    const int stop = given.visits[k].stop;
    const Customer& customer = model.customers[stop];
    const double leg = model.travel.Time(at, customer.location) / server.speed;
    if (std::isinf(leg))
      result.violations.push_back(MissingLeg(at, customer.location, stop));
    totals.distance += model.travel.Distance(
        std::exchange(at, customer.location), customer.location);
    totals.travel_time += leg;
    totals.service_time += customer.service_time;
    const double start =
        std::max({totals.end + leg, customer.window.start, waits[k]});
    if (start > Closes(model, customer) + kSlack && std::isfinite(start)) {
      result.violations.push_back(Late(stop, start, Closes(model, customer)));
    }
    route.visits.push_back({.stop = stop,
                            .location = at,
                            .distance = totals.distance,
                            .arrival = totals.end + leg,
                            .start = start,
                            .end = start + customer.service_time});
    totals.end = route.visits.back().end;
    result.parts[0].value += customer.profit;
    result.parts[1].value +=
        (model.election_day ? 1 : -1) *
        (std::isinf(start) ? start : customer.weight * start);
  }
  return route;
}

// The first arrival of any server, or another time that leads to the same
// reason. In a huge fleet it is 0, and the reason less exact but still true.
double FirstArrival(const Model& model, const Customer& customer) {
  constexpr size_t kMostPairs = 2'000'000;
  const double closes = Closes(model, customer);
  if (model.servers.size() * model.customers.size() > kMostPairs &&
      std::max(customer.window.start, 0.0) <= closes) {
    return 0;
  }
  double first = kInfinity;
  for (const Server& server : model.servers) {
    if (server.starts_anywhere) return 0;
    first =
        std::min(first, model.travel.Time(server.location, customer.location) /
                            server.speed);
    if (first <= closes && customer.profit > customer.weight * first) break;
  }
  return first;
}

Unserved Reason(const Model& model, int stop) {
  using enum Unserved::Reason;
  const Customer& customer = model.customers[stop];
  const double earliest =
      std::max(FirstArrival(model, customer), customer.window.start);
  if (earliest > Closes(model, customer) + kSlack) {
    return {stop,
            model.travel.ObeysTriangleInequality() ? kImpossible : kDoesNotFit,
            "going straight there starts it at " + MarkMoment(earliest) +
                ", which is too late"};
  }
  if (!model.election_day && customer.profit <= customer.weight * earliest) {
    return {stop, kNotWorthIt, "its profit is gone before anyone can be there"};
  }
  if (std::isfinite(Closes(model, customer)))
    return {stop, kDoesNotFit, "does not fit this plan in time, or at a gain"};
  return {stop, kNotWorthIt, "would earn less than the delay costs the others"};
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result = {.parts = {{"profit"}, {"time"}}};
  for (const Route& given : plan.routes) {
    if (!given.visits.empty())
      result.plan.routes.push_back(Drive(model, given, result));
  }
  result.tie_break = result.plan.Distance();
  result.objective = result.parts[0].value + result.parts[1].value;
  CheckOneRouteEach(plan, result.violations);
  const std::vector<int> visits =
      CountVisits(plan, Size(model.customers), result.violations);
  for (int stop = 0; stop < Size(visits); ++stop) {
    if (visits[stop] > 0) continue;
    result.unserved.push_back(Reason(model, stop));
    if (model.customers[stop].required)
      result.violations.push_back(MissingStop(stop));
  }
  return result;
}

}  // namespace rondo::repairman
