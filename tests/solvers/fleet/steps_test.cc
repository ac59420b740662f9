#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <vector>

#include "solvers/dispatch/evaluator.h"
#include "solvers/fleet/inserter.h"
#include "solvers/fleet/regions.h"
#include "solvers/fleet/walker.h"
#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/fleet/bench.h"
#include "tests/solvers/support.h"

namespace rondo::fleet {
namespace {

void ForRandomDays(int days, const std::function<void(Bench&, Random&)>& test) {
  for (int seed = 0; seed < days; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    dispatch::Model model = dispatch::RandomDay(24, 5, random);
    model.vehicles[0].locked.clear();
    RunOn(1, {.limits = {.iterations = 1}}, [&](Run& run) {
      Bench bench(model, run);
      test(bench, random);
    });
  }
}

TEST(FleetWalker, ItsRunningTotalsAreThoseOfThePlainEvaluator) {
  ForRandomDays(80, [](Bench& bench, Random& /*random*/) {
    Sequences sequences;
    for (int step = 0; step < 60; ++step) {
      bench.walker.Step(/*temperature=*/10);
      bench.walker.routes().Save(sequences);
      const Totals& totals = bench.walker.routes().totals();
      const Evaluation evaluation =
          Evaluate(bench.model, bench.translation.ToPlan(sequences));
      ASSERT_EQ(totals.faults(), 0);
      ASSERT_TRUE(evaluation.feasible()) << evaluation.violations[0].message;
      ASSERT_EQ(evaluation.shortfall, totals.shortfall);
      ASSERT_NEAR(evaluation.objective, totals.cost(),
                  1e-6 * (1 + totals.cost()));
    }
    const Evaluation best =
        Evaluate(bench.model, bench.translation.ToPlan(bench.walker.best()));
    EXPECT_NEAR(best.objective, bench.walker.best_rank().cost,
                1e-6 * (1 + best.objective));
  });
}

TEST(FleetWalker, SqueezesIntoTheUsedVehiclesWithoutTakingAnother) {
  ForRandomDays(40, [](Bench& bench, Random& /*random*/) {
    Walker& walker = bench.walker;
    walker.Load(bench.first, WholePlan(bench.instance, bench.first),
                Mode::kSqueezeUsed);
    const Roster& roster = walker.routes().roster();
    if (roster.used().empty()) return;
    walker.Dissolve(roster.used().front());
    const size_t used = roster.used().size();
    for (int step = 0; step < 200; ++step) {
      walker.Step(/*temperature=*/10);
      ASSERT_LE(roster.used().size(), used);
    }
  });
}

TEST(FleetRoutes, RollbackUndoesARemovalWhole) {
  ForRandomDays(40, [](Bench& bench, Random& random) {
    Routes routes(bench.instance);
    routes.Load(bench.first, WholePlan(bench.instance, bench.first));
    const double cost = routes.totals().cost();
    const std::set<int> used(routes.roster().used().begin(),
                             routes.roster().used().end());
    Removal removal(bench.instance, bench.neighbourhood, routes);
    removal.RemoveStrings(random.Below(bench.instance.problem.calls), /*day=*/0,
                          Strings(), random);
    ASSERT_FALSE(removal.in_hand().empty());
    for (const int task : removal.in_hand()) {
      const Task& given = bench.instance.problem.tasks[task];
      EXPECT_EQ(routes.VehicleOf(given.first), kNobody);
      EXPECT_TRUE(!given.paired() || routes.VehicleOf(given.second) == kNobody);
      routes.LeaveOut(task);
    }
    routes.Rollback();
    Sequences sequences;
    routes.Save(sequences);
    EXPECT_EQ(sequences, bench.first);
    EXPECT_EQ(routes.totals().cost(), cost);
    EXPECT_EQ(std::set<int>(routes.roster().used().begin(),
                            routes.roster().used().end()),
              used);
  });
}

TEST(FleetInserter, FindsTheCheapestPlaceWhereItsEstimatesAreExact) {
  int compared = 0;
  ForRandomDays(600, [&](Bench& bench, Random& random) {
    Routes routes(bench.instance);
    routes.Load(bench.first, WholePlan(bench.instance, bench.first));
    if (routes.roster().used().empty()) return;
    const int vehicle = random.Pick(routes.roster().used());
    const Route& route = routes[vehicle];
    Removal removal(bench.instance, bench.neighbourhood, routes);
    removal.RemoveSpan(vehicle, 1, 1);
    if (!route.vehicle->estimates_exactly || !route.vehicle->reloads.empty() ||
        !bench.model.travels[route.vehicle->travel].ObeysTriangleInequality())
      return;
    const int task = removal.in_hand().front();
    const Prices prices;
    Inserter inserter(bench.instance, bench.neighbourhood, routes, prices);
    double cheapest = kInfinity;
    for (int blinks = 0; blinks < 3; ++blinks)
      cheapest =
          std::min(cheapest, inserter.CheapestOn(vehicle, task, random).cost);
    EXPECT_NEAR(cheapest,
                CheapestByTrial(bench.instance, routes, vehicle,
                                bench.instance.problem.tasks[task]),
                1e-6 * (1 + cheapest));
    ++compared;
  });
  EXPECT_GT(compared, 30);
}

TEST(FleetRegions, HoldEachVehicleAndEachAbsentTaskOnce) {
  ForRandomDays(30, [](Bench& bench, Random& random) {
    Region all;
    for (const Region& region :
         Divide(bench.instance, bench.first, 3, random)) {
      all.vehicles.insert(all.vehicles.end(), region.vehicles.begin(),
                          region.vehicles.end());
      all.absent.insert(all.absent.end(), region.absent.begin(),
                        region.absent.end());
    }
    std::ranges::sort(all.vehicles);
    std::ranges::sort(all.absent);
    const Region whole = WholePlan(bench.instance, bench.first);
    EXPECT_EQ(all.vehicles, whole.vehicles);
    EXPECT_EQ(all.absent, whole.absent);
  });
}

// Up to 64 types have a table of who may serve a task, and more have none.
TEST(FleetInstance, KnowsWhoHasTheSkillsWithFewTypesAndWithMany) {
  for (const int vehicles : {3, 64, 65}) {
    dispatch::Model day = dispatch::DayOnALine({0, 1});
    for (int skill = 0; skill < vehicles; ++skill) {
      AddVehicle(day).skills = {skill};
      AddStop(day, 1).skills = {skill};
    }
    RunOn(1, {}, [&](rondo::Run& run) {
      const dispatch::Translation translation(day);
      const Instance instance(translation.problem(), run);
      ASSERT_EQ(Size(instance.types), vehicles);
      for (int type = 0; type < vehicles; ++type) {
        for (const Task& task : instance.problem.tasks) {
          EXPECT_EQ(instance.MayServe(type, task),
                    task.skills == instance.types[type].skills);
        }
      }
    });
  }
}

}  // namespace
}  // namespace rondo::fleet
