#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "solvers/dispatch/evaluator.h"
#include "solvers/dispatch/relaxation.h"
#include "solvers/dispatch/resume.h"
#include "solvers/dispatch/solve.h"
#include "tests/solvers/awkward.h"
#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/route_bounds.h"
#include "tests/solvers/support.h"

namespace rondo::dispatch {
namespace {

Outcome SolveWithin(const Model& model, const Limits& limits, int threads = 1) {
  return Try(model, Sense::kMinimise, Algorithm::kAuto,
             {.limits = limits, .threads = threads});
}

// Returns whether the bound meets the best of all plans.
bool CheckAgainstAllPlans(const Model& model, const Plan* initial = nullptr) {
  const Outcome found =
      Try(model, Sense::kMinimise, Algorithm::kAuto,
          {.limits = {.iterations = 100}, .initial = initial});
  const auto best = BestOfAllPlans(model);
  return found.best && best &&
         ExpectTrueBound(Relax(model), *found.best, best->second);
}

void MakeNumbersAwkward(Model& model, Random& random) {
  if (random.Chance(0.6))
    model.travels[0] = MakeAwkward(model.travels[0], random);
  AwkwardNumbers amount(random);
  AwkwardNumbers time(random);
  AwkwardNumbers cost(random);
  for (Call& call : model.calls) call.service_time = time(call.service_time);
  for (Task& task : model.tasks) {
    for (double& delivery : task.delivery) delivery = amount(delivery);
    std::optional<double>& penalty = task.penalty;
    if (penalty) penalty = cost(*penalty);
  }
  for (Vehicle& vehicle : model.vehicles) {
    for (int d = 0; d < model.dimensions; ++d)
      vehicle.capacity[d] =
          vehicle.initial_load[d] + amount(vehicle.capacity[d]);
    vehicle.costs.fixed = cost(vehicle.costs.fixed);
    vehicle.costs.per_distance = cost(vehicle.costs.per_distance);
  }
}

// A day with loads, and with windows of this width unless it is infinite.
Model PlainDay(int stops, double width, Random& random) {
  Model model = {.travels = {RandomPlane(stops + 1, 100, random)},
                 .dimensions = 1};
  for (int stop = 1; stop <= stops; ++stop) {
    AddStop(model, stop).delivery = {1.0 * random.Below(10)};
    const double opens = random.Between(150, 500);
    model.calls.back().service_time = 10;
    if (width < kInfinity)
      model.calls.back().windows = {{opens, opens + width}};
  }
  const double capacity = random.Between(15, 40);
  for (int i = 0; i < stops; ++i) AddVehicle(model).capacity = {capacity};
  return model;
}

TEST(DispatchBounds, HoldWithAllRulesMixed) {
  int tight = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomDay(3 + seed % 3, 1 + seed % 4, random);
    if (seed % 5 == 0) AddRareRules(model, random);
    tight += int{CheckAgainstAllPlans(model)};
  }
  EXPECT_GT(tight, 60);
}

TEST(DispatchBounds, HoldWithAwkwardNumbers) {
  int tight = 0;
  for (int seed = 0; seed < 2500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = seed % 2 == 0
                      ? RandomDay(4, 2, random)
                      : PlainDay(4, seed % 4 == 1 ? 100 : kInfinity, random);
    MakeNumbersAwkward(model, random);
    tight += int{CheckAgainstAllPlans(model)};
  }
  EXPECT_GT(tight, 600);
}

TEST(DispatchBounds, HoldForWhatIsLeftOfADay) {
  int tight = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model =
        seed % 3 == 0 ? PlainDay(5, 200, random) : RandomDay(5, 2, random);
    const Outcome morning = SolveWithin(model, {.iterations = 1});
    if (!morning.best || morning.best->plan.routes.empty()) continue;
    const double now =
        random.Fraction() * random.Pick(morning.best->plan.routes).totals.end;
    std::vector<Violation> broken;
    const Plan rest = Resume(morning.best->plan, now, model, broken);
    tight += int{CheckAgainstAllPlans(model, &rest)};
  }
  EXPECT_GT(tight, 20);
}

// Here labels are merged, cuts are added and vehicles are grouped.
TEST(DispatchBounds, StayBelowTheSearchOnLargerDays) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool plain = seed % 2 == 0;
    const Model model =
        plain ? PlainDay(35, seed % 4 == 0 ? 150 : kInfinity, random)
              : RandomDay(18, 1 + 4 * (seed % 11), random);
    const Outcome found = SolveWithin(model, {.iterations = 3000});
    if (!found.best) continue;
    const double bound =
        BoundOfRoutes(Relax(model), *found.best, /*most_pieces=*/6);
    EXPECT_LE(bound, found.best->objective + kSlack);
    EXPECT_GE(bound, plain ? 0.85 * found.best->objective : 0);
  }
}

TEST(DispatchBounds, ProveADayOfLoadsAndWindowsAndEndTheSearch) {
  for (int seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Outcome outcome = SolveWithin(PlainDay(25, 60 + 30 * seed, random),
                                        {.iterations = 200'000});
    EXPECT_EQ(outcome.status, Status::kOptimal);
    EXPECT_EQ(outcome.stop_reason, StopReason::kProved);
  }
}

TEST(DispatchBounds, NeverEndTheSearchWhileARequiredTaskIsLeftOut) {
  Model model = DayOnALine({0, 1, 2}, /*dimensions=*/1);
  AddStop(model, 1).delivery = {1};
  AddStop(model, 2).delivery = {2};
  AddVehicle(model).capacity = {1};
  const Outcome outcome =
      SolveWithin(model, {.iterations = 20'000, .relative_gap = 0.5});
  EXPECT_EQ(outcome.stop_reason, StopReason::kIterationLimit);
  EXPECT_NEAR(outcome.bound.value_or(0), 2, kSlack);
}

TEST(DispatchBounds, EndTheSearchAtTheGapRepeatably) {
  Random random(1);
  const Model model = PlainDay(140, 100, random);
  const Limits limits = {.iterations = 400'000, .relative_gap = 0.2};
  const Outcome first = SolveWithin(model, limits, /*threads=*/2);
  const Outcome second = SolveWithin(model, limits, /*threads=*/2);
  EXPECT_EQ(first.stop_reason, StopReason::kGapReached);
  EXPECT_EQ(first.bound, second.bound);
  EXPECT_EQ(Stops(first.best->plan), Stops(second.best->plan));
}

}  // namespace
}  // namespace rondo::dispatch
