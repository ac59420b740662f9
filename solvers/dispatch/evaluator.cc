#include "solvers/dispatch/evaluator.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/core/rules.h"
#include "solvers/dispatch/journey.h"
#include "solvers/dispatch/sequence.h"
#include "solvers/dispatch/unserved.h"

namespace rondo::dispatch {
namespace {

void AddRoute(const Model& model, const Route& route, CostTerms& costs,
              Evaluation& evaluation) {
  CheckSequence(model, route, evaluation.violations);
  if (!model.vehicles[route.vehicle].past &&
      std::ranges::none_of(route.visits, IsCall))
    return;
  Journey journey = Drive(model, route, evaluation.violations);
  for (size_t i = 0; i < costs.size(); ++i) costs[i] += journey.costs[i];
  evaluation.plan.routes.push_back(std::move(journey.route));
}

// Returns the sum of their penalties.
double AddUnserved(const Model& model, const Plan& plan,
                   Evaluation& evaluation) {
  const std::vector<int> visits =
      CountVisits(plan, Size(model.calls), evaluation.violations);
  double penalties = 0;
  double shortfall = 0;
  Explainer explainer(model);
  for (int index = 0; index < Size(model.tasks); ++index) {
    const Task& task = model.tasks[index];
    if (task.done || visits[task.first] > 0 ||
        (task.is_shipment() && visits[task.second] > 0))
      continue;
    (task.penalty ? penalties : shortfall) +=
        task.penalty.value_or(task.priority);
    evaluation.unserved.push_back(explainer.Explain(index));
    if (task.carrier != kNobody)
      evaluation.unserved.back().detail += "; its goods stay on board";
  }
  evaluation.shortfall = shortfall;
  return penalties;
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation evaluation;
  CheckOneRouteEach(plan, evaluation.violations);
  CostTerms costs{};
  std::vector<bool> has_route(model.vehicles.size());
  for (const Route& route : plan.routes) {
    has_route[route.vehicle] = true;
    AddRoute(model, route, costs, evaluation);
  }
  for (int vehicle = 0; vehicle < Size(model.vehicles); ++vehicle) {
    if (!has_route[vehicle])
      AddRoute(model, {.vehicle = vehicle}, costs, evaluation);
  }
  std::ranges::stable_sort(evaluation.plan.routes, {}, &Route::vehicle);

  const auto add_part = [&](const char* name, double value) {
    if (value != 0) evaluation.parts.push_back({name, value});
    evaluation.objective += value;
  };
  for (size_t i = 0; i < costs.size(); ++i) add_part(kCostTerms[i], costs[i]);
  add_part("penalties", AddUnserved(model, plan, evaluation));
  evaluation.tie_break = evaluation.plan.Distance();
  return evaluation;
}

}  // namespace rondo::dispatch
