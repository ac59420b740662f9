#include <cmath>
#include <numeric>

#include "gtest/gtest.h"
#include "solvers/exact/mip.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/pricer.h"
#include "tests/solvers/soft_windows/random_model.h"

namespace rondo::soft_windows {
namespace {

// The least cost of the stops in their own order; infinite if no times fit.
double LinearProgram(const Model& model) {
  Mip lp;
  int previous = lp.AddContinuous(0, 0);
  int at = model.depot;
  double busy = 0;
  for (const Stop& stop : model.stops) {
    const double shift = model.window_on_completion ? stop.service_time : 0;
    const double leg = model.travel.Time(at, stop.location);
    if (std::isinf(leg)) return kInfinity;
    const int start = lp.AddContinuous(stop.hard_window.start - shift,
                                       stop.hard_window.end - shift);
    lp.AddRow(busy + leg, {{start}, {previous, -1}}, kInfinity);
    lp.AddRow(
        stop.window.start - shift,
        {{start}, {lp.AddContinuous(0, kInfinity, stop.earliness_weight)}},
        kInfinity);
    lp.AddRow(
        -kInfinity,
        {{start}, {lp.AddContinuous(0, kInfinity, stop.tardiness_weight), -1}},
        stop.window.end - shift);
    previous = start;
    at = stop.location;
    busy = stop.service_time;
  }
  return lp.Solve(Budget({}, {}), {}).cost;
}

std::vector<int> InOrder(int stops) {
  std::vector<int> order(stops);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

TEST(SoftWindowsTiming, EqualsTheLinearProgram) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    Model model = RandomModel(random.Between(1, 12), random);
    model.forbid_idle = false;
    model.distance_weight = 0;
    model.capacities = {kInfinity};
    const double optimum = LinearProgram(model);
    const Evaluation timed =
        Evaluate(model, PlanOf({InOrder(Size(model.stops))}));
    ASSERT_EQ(timed.feasible(), std::isfinite(optimum)) << trial;
    if (!timed.feasible()) continue;
    ASSERT_NEAR(timed.objective, optimum, 1e-6) << trial;
  }
}

TEST(SoftWindowsTiming, TheFilterRejectsNoMoveThatImproves) {
  Random random(2);
  for (int trial = 0; trial < 400; ++trial) {
    const Model model = RandomModel(9, random);
    const Instance instance(model, Budget({}, {}));
    Pricer pricer(instance, !model.forbid_idle);
    TimedRoute route = {.nodes = InOrder(9)};
    if (trial % 2 == 0)
      std::ranges::sort(route.nodes, {}, [&](int stop) {
        return model.stops[stop].window.start;
      });
    route.nodes.insert(route.nodes.begin(), 9);
    route.nodes.push_back(9);
    pricer.Update(route);
    const auto check = [&](const auto& move) {
      std::vector<int> nodes = route.nodes;
      std::vector<int> middle;
      Rearrange(move, nodes, middle);
      const double change = pricer.Cost(nodes, kInfinity) - route.cost;
      EXPECT_NEAR(pricer.Price(route, move, change + 1e-4), change, 1e-6)
          << trial;
    };
    for (int first = 1; first < 9; ++first) {
      for (int last = first + 1; last <= 9; ++last) {
        check(Reverse(first, last));
        check(Rotate(first, random.Between(first + 1, last), last));
      }
    }
  }
}

}  // namespace
}  // namespace rondo::soft_windows
