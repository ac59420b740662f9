// Times by category of vehicle, limits on the load in breaks, and cost
// profiles.

#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "solvers/dispatch/evaluator.h"
#include "solvers/dispatch/resume.h"
#include "solvers/dispatch/solve.h"
#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/support.h"

namespace rondo::dispatch {
namespace {

Outcome SolveRareDay(const Model& model, int steps,
                     const Plan* initial = nullptr) {
  return Try(model, Sense::kMinimise, Algorithm::kAuto,
             {.limits = {.iterations = steps}, .initial = initial});
}

TEST(DispatchRareRules, TheSearchReachesTheBestOfAllPlans) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomDay(4 + seed % 2, 1 + seed / 2 % 2, random);
    AddRareRules(model, random);
    model.vehicles[0].locked.clear();
    const auto [shortfall, cost] =
        BestOfAllPlans(model).value_or(std::pair(kInfinity, kInfinity));
    const Outcome outcome = SolveRareDay(model, 6000);
    ASSERT_NE(outcome.best, nullptr);
    EXPECT_EQ(outcome.best->shortfall, shortfall);
    EXPECT_NEAR(outcome.best->objective, cost, 1e-6 * (1 + cost));
  }
}

TEST(DispatchRareRules, PlanningAgainKeepsThemForTheWholeDay) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomDay(10, 3, random);
    AddRareRules(model, random);
    model.vehicles[0].locked.clear();
    const Plan plan = SolveRareDay(model, 1).best->plan;
    if (plan.routes.empty()) continue;
    const double now = random.Fraction() * random.Pick(plan.routes).totals.end;
    Model later = model;
    std::vector<Violation> broken;
    const Plan rest = Resume(plan, now, later, broken);
    const Outcome again = SolveRareDay(later, 1000, &rest);
    ASSERT_NE(again.best, nullptr);
    const Evaluation whole_day = Evaluate(model, again.best->plan);
    for (const Violation& violation : whole_day.violations)
      ADD_FAILURE() << violation.rule << ": " << violation.message;
    EXPECT_NEAR(whole_day.objective, again.best->objective,
                1e-6 * (1 + whole_day.objective));
  }
}

// The van has 4 on board until the stop at 10, and is due to rest by 12.
Model DayWithAnEmptyBreak() {
  Model model = DayOnALine({0, 10}, 1);
  AddStop(model, 1).delivery = {4};
  AddVehicle(model).breaks = {
      {.duration = 3, .windows = {{0, 12}}, .max_load = {1}}};
  return model;
}

TEST(DispatchRareRules, ABreakWaitsUntilTheLoadAllowsIt) {
  const Evaluation evaluation = Evaluate(DayWithAnEmptyBreak(), PlanOf({{0}}));
  EXPECT_TRUE(evaluation.feasible());
  ASSERT_EQ(evaluation.plan.routes[0].visits.size(), 2);
  EXPECT_EQ(evaluation.plan.routes[0].visits[1].kind, VisitKind::kBreak);
}

TEST(DispatchRareRules, ABreakWithTooMuchOnBoardIsAViolation) {
  Plan plan = PlanOf({{0}});
  std::vector<Visit>& visits = plan.routes[0].visits;
  visits.insert(visits.begin(), {.stop = 0, .kind = VisitKind::kBreak});
  const Evaluation evaluation = Evaluate(DayWithAnEmptyBreak(), plan);
  ASSERT_EQ(evaluation.violations.size(), 1);
  EXPECT_EQ(evaluation.violations[0].rule, "max_load");
  EXPECT_EQ(evaluation.violations[0].amount, 3);
}

TEST(DispatchRareRules, ALockedPickupMayBeDeliveredBeforeTheBreak) {
  Model model = DayOnALine({0, 1, 2}, 1);
  AddShipment(model, 1, 2).amount = {4};
  model.calls[0].windows = {{0, 1}};
  Vehicle& van = AddVehicle(model);
  van.breaks = {{.duration = 3, .windows = {{0, 12}}, .max_load = {0}}};
  van.locked = {0};
  const Outcome outcome = SolveRareDay(model, 100);
  ASSERT_NE(outcome.best, nullptr);
  EXPECT_EQ(outcome.best->objective, 4);
}

TEST(DispatchRareRules, ACostProfileSetsThePriceButNotTheRange) {
  Model model = DayOnALine({0, 10, 30});
  model.travels.emplace_back(Line{{0, 500, 1}});
  AddStop(model, 1);
  AddStop(model, 2);
  Vehicle& van = AddVehicle(model);
  van.cost_travel = 1;
  van.max_distance = 40;
  const Outcome outcome = SolveRareDay(model, 100);
  EXPECT_EQ(outcome.best->objective, 1000);
  EXPECT_EQ(outcome.best->plan.routes[0].totals.distance, 20);
}

}  // namespace
}  // namespace rondo::dispatch
