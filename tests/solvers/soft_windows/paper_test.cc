#include <algorithm>
#include <numeric>
#include <vector>

#include "gtest/gtest.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/paper_blocks.h"
#include "solvers/soft_windows/paper_scatter_search.h"
#include "solvers/soft_windows/solve.h"
#include "tests/solvers/soft_windows/random_model.h"

namespace rondo::soft_windows {
namespace {

// One vehicle, and no rule that a route could break.
Model PaperModel(int stops, Random& random) {
  Model model = RandomModel(stops, random);
  model.travel = RandomPlane(stops + 1, 20, random);
  model.capacities = {kInfinity};
  for (Stop& stop : model.stops) stop.hard_window = {};
  return model;
}

// Without the construction and the descent that Solve() puts before it.
Outcome ScatterSearchAlone(const Model& model, int64_t iterations) {
  std::vector<int> start(model.stops.size());
  std::iota(start.begin(), start.end(), 0);
  return RunOn(
      1,
      {.limits = {.iterations = iterations},
       .evaluate = [&](const Plan& plan) { return Evaluate(model, plan); }},
      [&](rondo::Run& run) {
        SolveByScatterSearch(Instance(model, run.budget()), start, run);
      });
}

// Stop i is i + 1 away from the depot, on a line.
Model StopsInARow(const std::vector<Window>& windows) {
  Model model = {.forbid_idle = true};
  Line line = {{0}};
  for (const Window& window : windows) {
    model.stops.push_back({.location = line.size(), .window = window});
    line.positions.push_back(line.size());
  }
  model.travel = Travel(line);
  return model;
}

TEST(SoftWindowsPaper, BlocksAreEarlyOnTimeOrTardyInAnyOrder) {
  using enum Block::Kind;
  // The last stop is tardy, but would not be at the head of the block before.
  const Model model =
      StopsInARow({{8, 9}, {8, 9}, {0, 9}, {0, 9}, {0, 1}, {0, 1}, {0, 6}});
  const Instance instance(model, Budget({}, {}));
  TimedRoute route = {.nodes = {7, 0, 1, 2, 3, 4, 5, 6, 7}};
  Pricer(instance, /*idles=*/false).Update(route);
  std::vector<std::pair<Block::Kind, int>> ends;
  for (const Block& block : FindBlocks(instance, route)) {
    ends.emplace_back(block.kind, block.last);
  }
  EXPECT_EQ(ends, (decltype(ends){
                      {kEarly, 2}, {kOnTime, 4}, {kTardy, 6}, {kTardy, 7}}));
}

TEST(SoftWindowsPaper, ABlockFarFromItsBoundIsReordered) {
  const Model model = StopsInARow({{0, 0}, {0, 0}, {0, 0}, {0, 0}});
  const Instance instance(model, Budget({}, {}));
  Pricer pricer(instance, /*idles=*/false);
  TimedRoute route = {.nodes = {4, 3, 0, 2, 1, 4}};
  pricer.Update(route);
  Rearrange(instance, {Block::Kind::kTardy, 1, 4}, pricer, route);
  EXPECT_EQ(route.nodes, (std::vector{4, 0, 1, 2, 3, 4}));
}

// The stops are early and tardy by turns, so that each is a block.
TEST(SoftWindowsPaper, AStepOfTheScatterSearchMakesTheBestSwap) {
  Random random(1);
  for (int trial = 0; trial < 30; ++trial) {
    Model model =
        StopsInARow({{50, 50}, {0, 0}, {60, 60}, {0, 0}, {40, 40}, {0, 0}});
    for (Stop& stop : model.stops) {
      stop.earliness_weight = random.Fraction();
      stop.tardiness_weight = random.Fraction();
    }
    double best = kInfinity;
    for (int a = 0; a < 6; ++a) {
      for (int b = a; b < 6; ++b) {
        std::vector order = {0, 1, 2, 3, 4, 5};
        std::swap(order[a], order[b]);
        best = std::min(best, Evaluate(model, PlanOf({order})).objective);
      }
    }
    EXPECT_NEAR(ScatterSearchAlone(model, 1).best->objective, best, 1e-9)
        << trial;
  }
}

TEST(SoftWindowsPaper, TheScatterSearchReachesTheOptimumByItself) {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    SCOPED_TRACE(trial);
    const Model model = PaperModel(7, random);
    ExpectReached(
        ScatterSearchAlone(model, 1000), Sense::kMinimise,
        Try(model, Sense::kMinimise, Algorithm::kEnumeration).best->objective);
  }
}

TEST(SoftWindowsPaper, TheScatterSearchIsNotTheDefaultUnderAnotherName) {
  Random random(3);
  const Model model = PaperModel(40, random);
  const auto stops = [&](Algorithm algorithm) {
    return Stops(Try(model, Sense::kMinimise, algorithm, {{.iterations = 300}})
                     .best->plan);
  };
  EXPECT_NE(stops(Algorithm::kScatterSearch), stops(Algorithm::kSearch));
}

// It is as good as the best route without idling once that is timed, which now
// and then is not the best route.
TEST(SoftWindowsPaper, AsapThenTimeTimesTheBestRouteWithoutIdling) {
  Random random(4);
  int missed = 0;
  for (int trial = 0; trial < 30; ++trial) {
    SCOPED_TRACE(trial);
    Model model = PaperModel(6, random);
    // Without ties, one route is the best.
    for (Stop& stop : model.stops) {
      stop.earliness_weight += random.Fraction();
      stop.tardiness_weight += random.Fraction();
    }
    model.forbid_idle = true;
    const Plan hurried = PlanOf(Stops(
        Try(model, Sense::kMinimise, Algorithm::kEnumeration).best->plan));
    model.forbid_idle = false;
    const double found = Try(model, Sense::kMinimise, Algorithm::kAsapThenTime,
                             {{.iterations = 1000}})
                             .best->objective;
    EXPECT_LE(found, Evaluate(model, hurried).objective + 1e-9);
    const double optimum =
        Try(model, Sense::kMinimise, Algorithm::kEnumeration).best->objective;
    missed += int{found > optimum + kSlack};
  }
  EXPECT_GE(missed, 3);
}

}  // namespace
}  // namespace rondo::soft_windows
