#include "solvers/dispatch/evaluator.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <string>
#include <vector>

#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/support.h"

namespace rondo::dispatch {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

using Sizes = std::map<std::string, double>;

Sizes BrokenRules(const Model& model, const Plan& plan) {
  Sizes sizes;
  for (const Violation& violation : Evaluate(model, plan).violations)
    sizes[violation.rule] += violation.amount;
  return sizes;
}

std::vector<double> StartsOf(const Route& route) {
  std::vector<double> starts;
  starts.reserve(route.visits.size());
  for (const Visit& visit : route.visits) starts.push_back(visit.start);
  return starts;
}

// Two stops, 10 and 30 from the base, that each take 5 and receive 4.
Model TwoStops() {
  Model model = DayOnALine({0, 10, 30}, 1);
  for (const int location : {1, 2}) {
    AddStop(model, location).delivery = {4};
    model.calls.back().service_time = 5;
  }
  AddVehicle(model);
  return model;
}

TEST(DispatchEvaluate, AddsUpEveryKindOfCost) {
  Model model = TwoStops();
  model.calls[0].setup_time = 2;
  model.calls[1].due = {30, 3};
  model.vehicles[0].costs = {100, 2, 0.5, 4, 1, 10, 0.25, 70};
  AddStop(model, 1).penalty = 9;
  const Evaluation evaluation = Evaluate(model, PlanOf({{0, 1}}));
  Sizes parts;
  for (const auto& [name, value] : evaluation.parts) parts[name] = value;
  EXPECT_EQ(parts, (Sizes{{"fixed", 100},
                          {"distance", 120},
                          {"driving", 30},
                          {"service", 48},
                          {"duration", 72},
                          {"overtime", 20},
                          {"duration_squared", 1296},
                          {"tardiness", 21},
                          {"penalties", 9}}));
  EXPECT_EQ(evaluation.objective, 1716);
}

TEST(DispatchEvaluate, ListsEveryBrokenRuleWithItsSize) {
  Model model = TwoStops();
  model.skill_names = {"\"cold\""};
  model.tasks[0].skills = {0};
  model.tasks[1].vehicles = {1};
  model.calls[1].windows = {{0, 20}, {25, 31}};
  Vehicle& van = model.vehicles[0];
  van.capacity = {5};
  van.shift.end = 64;
  van.max_duration = 63;
  van.max_driving = 52;
  van.max_distance = 51;
  van.max_stops = 1;
  van.locked = {1};
  AddVehicle(model);
  EXPECT_EQ(BrokenRules(model, PlanOf({{0, 1}})), (Sizes{{"skills", 1},
                                                         {"not_allowed", 1},
                                                         {"locked", 1},
                                                         {"late", 4},
                                                         {"capacity", 3},
                                                         {"shift", 6},
                                                         {"max_duration", 7},
                                                         {"max_driving", 8},
                                                         {"max_distance", 9},
                                                         {"max_stops", 1}}));
}

TEST(DispatchEvaluate, JudgesTheTimesThatAPlanGives) {
  Model model = TwoStops();
  model.tasks[0].release_time = 3;
  model.calls[1].windows = {{50, 60}};
  model.vehicles[0].breaks = {{6, {{20, 40}}}};
  Plan plan = PlanOf({{0, 1}});
  plan.routes[0].timed = true;
  plan.routes[0].visits = {{.stop = 0, .start = 8, .timed = true},
                           {.stop = 1, .start = 45, .timed = true}};
  EXPECT_EQ(BrokenRules(model, plan), (Sizes{{"release_time", 3},
                                             {"too_soon", 2},
                                             {"early", 5},
                                             {"break_missed", 6}}));
}

TEST(DispatchEvaluate, LeavesLateToWaitLeastAndThenServesEarly) {
  Model model = TwoStops();
  model.calls[1].windows = {{100, 200}};
  const Route route = Evaluate(model, PlanOf({{0, 1}})).plan.routes[0];
  EXPECT_EQ(route.departure, 65);
  EXPECT_THAT(StartsOf(route), ElementsAre(75, 100));
  EXPECT_EQ(route.totals.waiting_time, 0);
}

TEST(DispatchEvaluate, PutsABreakIntoALegAndListsNoneAfterTheEnd) {
  Model model = TwoStops();
  model.calls[0].windows = {{0, 10}};
  model.vehicles[0].breaks = {{7, {{20, 22}}}, {30, {{200, 300}}}};
  const Route route = Evaluate(model, PlanOf({{0, 1}})).plan.routes[0];
  EXPECT_THAT(StartsOf(route), ElementsAre(10, 20, 42));
  EXPECT_EQ(route.visits[1].kind, VisitKind::kBreak);
  EXPECT_EQ(route.totals.end, 77);
}

TEST(DispatchEvaluate, AReloadTakesPickupsOffAndLeavesShipmentsOn) {
  Model model = TwoStops();
  model.tasks[0].pickup = {3};
  AddShipment(model, 1, 2).amount = {2};
  model.vehicles[0].initial_load = {1};
  model.vehicles[0].reloads = {{}};
  Plan plan = PlanOf({{0, 2, 0, 1, 3}});
  plan.routes[0].visits[2].kind = VisitKind::kReload;
  const Evaluation evaluation = Evaluate(model, plan);
  std::vector<double> loads;
  for (const Visit& visit : evaluation.plan.routes[0].visits)
    loads.push_back(visit.load.value_or(-1));
  EXPECT_TRUE(evaluation.feasible());
  EXPECT_THAT(loads, ElementsAre(4, 6, 6, 2, 0));
}

TEST(DispatchEvaluate, RefusesASplitShipmentAndAReloadAtTheEnd) {
  Model model = DayOnALine({0, 10, 30});
  AddShipment(model, 1, 2);
  AddVehicle(model).reloads = {{}};
  AddVehicle(model);
  Plan plan = PlanOf({{0}, {1}});
  plan.routes[0].visits.push_back({.stop = 0, .kind = VisitKind::kReload});
  EXPECT_EQ(
      BrokenRules(model, plan),
      (Sizes{{"not_delivered", 1}, {"not_picked_up", 1}, {"reload_place", 1}}));
}

TEST(DispatchEvaluate, NamesTheRuleThatKeepsEachTaskOut) {
  Model model = DayOnALine({0, 10, 30, 45}, 1);
  model.skill_names = {"\"crane\""};
  AddStop(model, 1).skills = {0};
  AddStop(model, 1).delivery = {11};
  AddStop(model, 2);
  model.calls.back().windows = {{0, 25}};
  AddStop(model, 3);
  AddStop(model, 2);
  AddStop(model, 1).priority = 3;
  AddStop(model, 1).penalty = 5;
  Vehicle& van = AddVehicle(model);
  van.capacity = {10};
  van.shift.end = 80;
  van.max_distance = 50;
  const Evaluation evaluation = Evaluate(model, {});
  std::vector<std::string> rules;
  std::vector<Unserved::Reason> reasons;
  for (const Unserved& unserved : evaluation.unserved) {
    rules.push_back(unserved.rule);
    reasons.push_back(unserved.reason);
  }
  using enum Unserved::Reason;
  EXPECT_THAT(rules, ElementsAre("skills", "capacity", "window", "shift",
                                 "max_distance", "no_room", "penalty"));
  EXPECT_THAT(reasons,
              ElementsAre(kImpossible, kImpossible, kImpossible, kImpossible,
                          kImpossible, kDoesNotFit, kNotWorthIt));
  EXPECT_THAT(evaluation.unserved[0].detail, HasSubstr("\"crane\""));
  EXPECT_EQ(evaluation.shortfall, 8);
}

}  // namespace
}  // namespace rondo::dispatch
