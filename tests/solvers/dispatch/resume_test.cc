#include "solvers/dispatch/resume.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "solvers/dispatch/evaluator.h"
#include "solvers/dispatch/solve.h"
#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/support.h"

namespace rondo::dispatch {
namespace {

using ::testing::ElementsAre;

Evaluation PlanAgain(Model model, const Plan& plan, double now) {
  std::vector<Violation> broken;
  const Plan rest = Resume(plan, now, model, broken);
  const Outcome outcome =
      Try(model, Sense::kMinimise, Algorithm::kAuto,
          {.limits = {.iterations = 1500}, .initial = &rest});
  EXPECT_NE(outcome.best, nullptr);
  return outcome.best ? *outcome.best : Evaluation();
}

// The starts of all calls before `now`, with their vehicles.
std::vector<std::tuple<int, int, double>> Morning(const Plan& plan,
                                                  double now) {
  std::vector<std::tuple<int, int, double>> morning;
  for (const Route& route : plan.routes) {
    for (const Visit& visit : route.visits) {
      if (IsCall(visit) && visit.start < now)
        morning.emplace_back(route.vehicle, visit.stop, visit.start);
    }
  }
  return morning;
}

TEST(DispatchResume, KeepsTheMorningAndEveryRuleOfTheWholeDay) {
  int with_a_past = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomDay(10, 3, random);
    model.vehicles[0].locked.clear();
    // The first plan is poor, and knows nothing of one task.
    Model before = model;
    before.tasks[0].skills = {0, 1};
    before.skill_names.emplace_back("\"unheard of\"");
    const Plan plan = Try(before, Sense::kMinimise, Algorithm::kAuto,
                          {.limits = {.iterations = 1}})
                          .best->plan;
    if (plan.routes.empty()) continue;
    const double now =
        random.Fraction() * 1.2 * random.Pick(plan.routes).totals.end;
    const Evaluation again = PlanAgain(model, plan, now);
    EXPECT_EQ(Morning(again.plan, now), Morning(plan, now));
    with_a_past += Morning(plan, now).empty() ? 0 : 1;

    const Evaluation whole_day = Evaluate(model, again.plan);
    for (const Violation& violation : whole_day.violations)
      ADD_FAILURE() << violation.rule << ": " << violation.message;
    EXPECT_NEAR(whole_day.objective, again.objective,
                1e-6 * (1 + again.objective));
    EXPECT_EQ(whole_day.shortfall, again.shortfall);
  }
  EXPECT_GT(with_a_past, 60);
}

// One van is to deliver at 10, 20 and -50. Another stands idle at -50.
Model MorningWithAnIdleVan() {
  Model model = DayOnALine({0, 10, 20, -50}, 1);
  for (const int location : {1, 2, 3}) AddStop(model, location).delivery = {1};
  AddVehicle(model);
  AddVehicle(model, 3);
  return model;
}

TEST(DispatchResume, GoodsStayOnTheirVehicle) {
  const Model model = MorningWithAnIdleVan();
  const Plan plan = PlanOf({{0, 1, 2}});
  EXPECT_EQ(PlanAgain(model, plan, 0).objective, 40);
  EXPECT_EQ(PlanAgain(model, plan, 1).objective, 140);
}

TEST(DispatchResume, ANewDeliveryNeedsAReloadButANewPickupDoesNot) {
  Model model = MorningWithAnIdleVan();
  model.vehicles.pop_back();
  AddStop(model, 2).delivery = {1};
  AddStop(model, 2).pickup = {1};
  const Plan plan = PlanOf({{0, 1, 2}});
  const Evaluation without = PlanAgain(model, plan, 5);
  ASSERT_EQ(without.unserved.size(), 1);
  EXPECT_EQ(without.unserved[0].stop, 3);
  EXPECT_EQ(without.unserved[0].rule, "not_loaded");

  model.vehicles[0].reloads = {{}};
  EXPECT_EQ(PlanAgain(model, plan, 5).shortfall, 0);
  // Back at 140, the van waits at its base for the new orders.
  const Route late = PlanAgain(model, plan, 200).plan.routes[0];
  EXPECT_EQ(late.visits[3].kind, VisitKind::kReload);
  EXPECT_EQ(late.visits[3].arrival, 140);
  EXPECT_EQ(late.visits[3].start, 200);
}

TEST(DispatchResume, TakesPastTimesAsFactsEvenIfTheyBrokeARule) {
  Model model = MorningWithAnIdleVan();
  model.calls[0].windows = {{0, 12}};
  model.calls[2].windows = {{0, 100}};
  Plan plan = PlanOf({{0, 1, 2}});
  plan.routes[0].timed = true;
  plan.routes[0].visits[0] = {
      .stop = 0, .start = 30, .end = 45, .timed = true, .end_given = true};
  const Evaluation again = PlanAgain(model, plan, 50);
  EXPECT_THAT(Morning(again.plan, kInfinity),
              ElementsAre(std::tuple(0, 0, 30.0), std::tuple(0, 1, 55.0)));
  ASSERT_EQ(again.unserved.size(), 1);
  EXPECT_EQ(again.unserved[0].rule, "window");

  std::vector<Violation> broken;
  Resume(plan, 50, model, broken);
  ASSERT_EQ(broken.size(), 1);
  EXPECT_EQ(broken[0].rule, "late");
  EXPECT_EQ(broken[0].amount, 18);
}

TEST(DispatchResume, ListsTheBreakThatAnIdleDriverHasHad) {
  Model model = DayOnALine({0, 10, 20});
  AddStop(model, 1);
  AddStop(model, 2);
  Vehicle& van = AddVehicle(model);
  van.end = kNowhere;
  van.breaks = {{5, {{30, 40}}}};
  const Route route = PlanAgain(model, PlanOf({{0}}), 100).plan.routes[0];
  ASSERT_EQ(route.visits.size(), 3);
  EXPECT_EQ(route.visits[1].start, 30);
  EXPECT_EQ(route.visits[2].start, 110);
}

TEST(DispatchResume, KeepsACallThatIsTheOnlyShortWayHome) {
  Model model;
  model.travels.emplace_back(Matrix{3, {0, 1, 1, 100, 0, 1, 1, 1, 0}});
  AddStop(model, 1);
  AddStop(model, 2).penalty = 0;
  Vehicle& van = AddVehicle(model);
  van.max_driving = 10;
  van.costs = {.per_distance = 0, .per_service = 1};
  model.calls[1].service_time = 5;
  EXPECT_THAT(Stops(PlanAgain(model, PlanOf({{0, 1}}), 0.5).plan),
              ElementsAre(ElementsAre(0, 1)));
}

}  // namespace
}  // namespace rondo::dispatch
