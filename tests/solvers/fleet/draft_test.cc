#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>
#include <functional>
#include <set>
#include <tuple>
#include <vector>

#include "solvers/dispatch/evaluator.h"
#include "solvers/fleet/draft/drafter.h"
#include "solvers/fleet/draft/shipment_kernels.h"
#include "solvers/fleet/draft/stop_kernels.h"
#include "tests/solvers/dispatch/days.h"
#include "tests/solvers/fleet/bench.h"
#include "tests/solvers/support.h"

namespace rondo::fleet {
namespace {

// A random day without the rules that drafts do not know.
dispatch::Model PlainDay(Random& random) {
  dispatch::Model day = dispatch::RandomDay(40, 4, random);
  const bool has_shipments = day.calls.size() != day.tasks.size();
  if (has_shipments) day.dimensions = std::min(day.dimensions, 1);
  for (dispatch::Call& call : day.calls) {
    call.setup_time = 0;
    call.due = {};
    call.windows.resize(1);
  }
  for (dispatch::Task& task : day.tasks) {
    task.release_time = 0;
    task.pickup.assign(day.dimensions, 0);
    if (has_shipments) task.delivery = task.pickup;
    task.amount.resize(day.dimensions);
  }
  for (dispatch::Vehicle& vehicle : day.vehicles) {
    if (has_shipments) {
      vehicle.capacity.assign(day.dimensions, 8);
      vehicle.initial_load.assign(day.dimensions, 1);
      vehicle.max_duration = kInfinity;
      vehicle.costs.per_duration = 0;
    }
    vehicle.breaks.clear();
    vehicle.reloads.clear();
    vehicle.locked.clear();
    vehicle.max_driving = vehicle.max_distance = kInfinity;
    vehicle.costs.per_overtime = vehicle.costs.per_duration_squared = 0;
  }
  return day;
}

void ForPlainDays(int days, const std::function<void(Bench&, Random&)>& test) {
  for (int seed = 0; seed < days; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const dispatch::Model day = PlainDay(random);
    RunOn(1, {.limits = {.iterations = 1}}, [&](Run& run) {
      Bench bench(day, run);
      if (Chart::Covers(bench.instance) &&
          bench.walker.routes().totals().calls > 0)
        test(bench, random);
    });
  }
}

Spot CheapestInDraft(const Chart& chart, const Strip& strip, const Task& task) {
  const Fines fines;
  const Candidates candidates = {.strips = {&strip},
                                 .offsets = {strip.Offset(fines)},
                                 .rooms = {strip.room()[0]},
                                 .count = 1};
  const Stop& first = chart.stop(task.first);
  std::vector<float> scratch;
  return task.paired()
             ? CheapestForShipment(chart, first, chart.stop(task.second),
                                   candidates, 1, kMostDraftedCost, scratch)
             : CheapestForStop(chart, first, candidates, 1, fines,
                               kMostDraftedCost);
}

TEST(FleetDrafts, FindTheCheapestSpotWithAnyInstructionSet) {
  std::set<std::tuple<Timing, bool, bool>> kinds;
  ForPlainDays(400, [&](Bench& bench, Random& random) {
    const Instance& instance = bench.instance;
    const Chart chart(instance, bench.neighbourhood);
    Routes& routes = bench.walker.routes();
    const int vehicle = random.Pick(routes.roster().used());
    const int position = random.Between(1, routes[vehicle].calls);
    const int call = routes[vehicle].halts[position].node;
    const Task& task = instance.problem.tasks[instance.sites[call].task];
    Sheet sheet(chart, routes);
    Strip& strip = sheet.Change(vehicle);
    for (int end = task.paired() ? 2 : 1; end > 0; --end)
      strip.Erase(strip.PositionOf(task.first, task.second), 1);
    Removal(instance, bench.neighbourhood, routes)
        .RemoveSpan(vehicle, position, position);
    // A shipment's scan takes for granted that no detour is a short cut.
    const Travel& travel = bench.model.travels[routes[vehicle].vehicle->travel];
    if (routes[vehicle].faulty() ||
        (task.paired() && !travel.ObeysTriangleInequality()))
      return;
    kinds.emplace(chart.timing(), chart.has_points(), task.paired());

    const Spot spot = CheapestInDraft(chart, strip, task);
    EXPECT_NEAR(spot.cost, CheapestByTrial(instance, routes, vehicle, task),
                0.01 + 1e-4 * routes[vehicle].cost);
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      const Spot again = CheapestInDraft(chart, strip, task);
      EXPECT_EQ(std::tie(again.cost, again.gap, again.second_gap),
                std::tie(spot.cost, spot.gap, spot.second_gap));
    }
    hwy::SetSupportedTargetsForTest(0);
  });
  EXPECT_EQ(kinds.size(), 10);
}

TEST(FleetDrafts, ProposeWhatTheRoutesThenAccept) {
  int proposed = 0;
  int refused = 0;
  ForPlainDays(100, [&](Bench& bench, Random& random) {
    Walker& walker = bench.walker;
    Routes& routes = walker.routes();
    Drafter drafter(bench.instance, bench.neighbourhood, routes,
                    walker.ordering(), walker.tariff(), /*patterns=*/nullptr);
    constexpr double kAllowance = 2;
    for (int draft = 0; draft < 100 && routes.totals().calls > 0; ++draft) {
      const double bar = routes.totals().cost() + kAllowance + 0.01;
      if (!drafter.Propose(kAllowance, random)) continue;
      ++proposed;
      if (routes.totals().faults() == 0 && routes.totals().cost() <= bar) {
        routes.Commit();
      } else {
        routes.Rollback();
        ++refused;
      }
    }
    Sequences sequences;
    routes.Save(sequences);
    const Evaluation plan =
        Evaluate(bench.model, bench.translation.ToPlan(sequences));
    ASSERT_TRUE(plan.feasible()) << plan.violations[0].message;
    EXPECT_NEAR(plan.objective, routes.totals().cost(),
                1e-6 * (1 + plan.objective));
  });
  EXPECT_GT(proposed, 1000);
  // Without the triangle inequality, a removal can make a route late.
  EXPECT_LT(refused, proposed / 50);
}

}  // namespace
}  // namespace rondo::fleet
