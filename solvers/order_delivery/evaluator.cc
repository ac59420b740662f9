#include "solvers/order_delivery/evaluator.h"

#include <cmath>
#include <utility>
#include <vector>

#include "solvers/core/rules.h"

namespace rondo::order_delivery {

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result;
  Route route;
  std::vector<double> completion(model.order_weights.size());
  int at = model.depot;
  double now = 0;
  const auto drive = [&](int to, int stop) {
    const double time = model.travel.Time(at, to);
    if (std::isinf(time)) result.violations.push_back(MissingLeg(at, to, stop));
    route.totals.distance += model.travel.Distance(at, to);
    route.totals.travel_time += time;
    now += time;
    at = to;
  };

  int routes = 0;
  for (const Route& given : plan.routes) {
    if (!given.visits.empty()) ++routes;
    for (const Visit& visit : given.visits) {
      const Job& job = model.jobs[visit.stop];
      drive(job.location, visit.stop);
      route.visits.push_back({.stop = visit.stop,
                              .location = at,
                              .distance = route.totals.distance,
                              .arrival = now,
                              .start = now,
                              .end = now + job.service_time});
      now += job.service_time;
      route.totals.service_time += job.service_time;
      completion[job.order] = now;
    }
  }
  // A return that costs nothing is not part of the route, and need not exist.
  if (model.return_weight > 0) drive(model.depot, kNobody);
  route.totals.end = now;

  double orders = 0;
  for (int order = 0; order < Size(completion); ++order) {
    orders += model.order_weights[order] * completion[order];
  }
  result.tie_break = route.totals.distance;
  result.objective = orders + model.return_weight * now;
  result.parts = {{"weighted_completion", orders},
                  {"weighted_return", model.return_weight * now}};

  if (routes > 1) {
    result.violations.push_back({.rule = "too_many_routes",
                                 .message = "one route must do every job",
                                 .amount = routes - 1.0});
  }
  const std::vector<int> visits =
      CountVisits(plan, Size(model.jobs), result.violations);
  for (int job = 0; job < Size(visits); ++job) {
    if (visits[job] == 0) result.violations.push_back(MissingStop(job));
  }
  if (!route.visits.empty()) result.plan.routes.push_back(std::move(route));
  return result;
}

}  // namespace rondo::order_delivery
