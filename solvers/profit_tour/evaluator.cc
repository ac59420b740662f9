#include "solvers/profit_tour/evaluator.h"

#include <cmath>
#include <utility>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"

namespace rondo::profit_tour {
namespace {

void Judge(const Model& model, double cost, double profit, Evaluation& result) {
  result.parts = {{"profit", profit}};
  result.tie_break = cost;
  if (model.goal == Goal::kProfitShare) {
    result.parts = {{"profit", model.value * profit},
                    {"cost", (model.value - 1) * cost}};
  } else if (model.goal == Goal::kMinProfit) {
    result.parts = {{"cost", cost}};
    result.tie_break = -profit;
    if (profit < model.value - kSlack) {
      result.violations.push_back(
          {.rule = "min_profit",
           .message = "the tour earns " + Format(profit) + ", but must earn " +
                      Format(model.value),
           .amount = model.value - profit});
    }
  } else if (model.goal == Goal::kMaxCost && cost > model.value + kSlack &&
             std::isfinite(cost)) {
    result.violations.push_back(
        {.rule = "max_cost",
         .message = "the tour costs " + MarkDistance(cost) + ", but may cost " +
                    MarkDistance(model.value),
         .amount = cost - model.value});
  }
  for (const ObjectivePart& part : result.parts) result.objective += part.value;
}

Unserved Reason(const Model& model, int customer) {
  using enum Unserved::Reason;
  const int depot = model.locations[0];
  const int location = model.locations[customer + 1];
  if (model.profits[customer + 1] == 0)
    return {customer, kNotWorthIt, "has no profit"};
  if (model.goal == Goal::kMinProfit)
    return {customer, kNotWorthIt, "the tour earns enough without it"};
  if (model.goal != Goal::kMaxCost)
    return {customer, kNotWorthIt, "its profit does not pay for the detour"};
  const double alone = model.travel.Distance(depot, location) +
                       model.travel.Distance(location, depot);
  if (alone > model.value + kSlack && model.travel.ObeysTriangleInequality()) {
    return {customer, kImpossible,
            "the way there and back alone costs " + MarkDistance(alone)};
  }
  return {customer, kDoesNotFit,
          "does not fit within the cost beside this tour"};
}

}  // namespace

Evaluation EvaluateBriefly(const Model& model, const Plan& plan) {
  Evaluation result;
  Route route;
  RouteTotals& totals = route.totals;
  int at = model.locations[0];
  const auto drive = [&](int to, int stop) {
    const double distance = model.travel.Distance(at, to);
    if (std::isinf(distance))
      result.violations.push_back(MissingLeg(at, to, stop));
    totals.distance += distance;
    totals.end = totals.travel_time +=
        model.travel.TimeIsDistance() ? distance : model.travel.Time(at, to);
    at = to;
  };
  for (const Route& given : plan.routes) {
    route.visits.reserve(given.visits.size());
    for (const Visit& visit : given.visits) {
      drive(model.locations[visit.stop + 1], visit.stop);
      route.visits.push_back({.stop = visit.stop,
                              .location = at,
                              .distance = totals.distance,
                              .arrival = totals.end,
                              .start = totals.end,
                              .end = totals.end});
    }
  }
  drive(model.locations[0], kNobody);
  double profit = 0;
  const std::vector<int> visits =
      CountVisits(plan, model.customers(), result.violations);
  for (int customer = 0; customer < model.customers(); ++customer) {
    if (visits[customer] > 0) profit += model.profits[customer + 1];
  }
  Judge(model, totals.distance, profit, result);
  CheckOneRouteEach(plan, result.violations);
  if (!route.visits.empty()) result.plan.routes.push_back(std::move(route));
  return result;
}

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result = EvaluateBriefly(model, plan);
  std::vector<Violation> known;
  const std::vector<int> visits = CountVisits(plan, model.customers(), known);
  for (int customer = 0; customer < model.customers(); ++customer) {
    if (visits[customer] == 0)
      result.unserved.push_back(Reason(model, customer));
  }
  return result;
}

}  // namespace rondo::profit_tour
