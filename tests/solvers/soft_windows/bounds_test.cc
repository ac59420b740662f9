#include <cmath>
#include <set>
#include <vector>

#include "gtest/gtest.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/solve.h"
#include "solvers/soft_windows/time_bound.h"
#include "tests/solvers/bounder_check.h"
#include "tests/solvers/soft_windows/random_model.h"

namespace rondo::soft_windows {
namespace {

std::optional<double> GapOfTimeBound(const Model& model) {
  const Instance instance(model, Budget({}, {}));
  TimeBound bound(instance);
  // Each grid takes one piece to set up.
  return ExpectTrueBound(
      model, Sense::kMinimise,
      {.stops = instance.stops(), .vehicles = instance.vehicles()}, bound,
      /*most_pieces=*/6);
}

TEST(SoftWindowsBounds, TheTimeGridGivesATrueBound) {
  MeanGap gaps;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomModel(random.Between(2, 5), random);
    const bool tardiness_only = random.Chance(0.3);
    const bool fractions = random.Chance(0.5);
    for (Stop& stop : model.stops) {
      if (tardiness_only) stop.earliness_weight = 0;
      if (fractions) stop.service_time += random.Fraction();
    }
    gaps.Add(GapOfTimeBound(model));
  }
  EXPECT_LT(gaps.mean(), 0.3);
}

TEST(SoftWindowsBounds, TheTimeGridSaysNothingFalseOfAwkwardNumbers) {
  MeanGap gaps;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomModel(random.Between(2, 4), random);
    MakeNumbersAwkward(model, random);
    gaps.Add(GapOfTimeBound(model));
  }
  EXPECT_LT(gaps.mean(), 0.4);
}

TEST(SoftWindowsBounds, HandTheSearchOrdersWithoutRepeatedStops) {
  Random random(3);
  constexpr int kStops = 5;
  Model model = {.travel = RandomPlane(kStops + 1, 30, random)};
  for (int stop = 0; stop < kStops; ++stop) {
    model.stops.push_back(
        {.location = stop + 1, .service_time = 5, .window = {0, 10.0 * stop}});
  }
  const Instance instance(model, Budget({}, {}));
  TimeBound bound(instance);
  ExpectTrueBound(model, Sense::kMinimise, {.stops = kStops, .vehicles = 1},
                  bound, /*most_pieces=*/6);
  ASSERT_FALSE(bound.paths_seen().empty());
  for (const std::vector<int>& order : bound.paths_seen())
    EXPECT_EQ(std::set(order.begin(), order.end()).size(), order.size());
}

TEST(SoftWindowsBounds, StopTheSearchAtAGap) {
  constexpr int kStops = 10;
  Random random(1);
  Model model = {.travel = RandomPlane(kStops + 1, 30, random)};
  for (int stop = 0; stop < kStops; ++stop) {
    const double due = random.Below(100);
    model.stops.push_back(
        {.location = stop + 1, .service_time = 5, .window = {due - 10, due}});
  }
  ExpectStopAtGap(model, Sense::kMinimise, Algorithm::kSearch, 0.15);
}

}  // namespace
}  // namespace rondo::soft_windows
