#include "solvers/inspection/transit.h"

#include <cmath>

#include "gtest/gtest.h"
#include "solvers/inspection/reach.h"
#include "tests/solvers/inspection/random_model.h"

namespace rondo::inspection {
namespace {

void ExpectPlainArrivals(const Instance& instance, Direction direction,
                         Random& random) {
  const bool backwards = direction == Direction::kTo;
  const Calendar& calendar = backwards ? instance.mirror : instance.calendar;
  const std::vector<int>& locations = instance.legs.locations();
  Transit transit(instance, direction);
  Reach reach(instance.model, backwards);
  for (int from = 0; from < Size(locations); ++from) {
    const double leave = calendar.start() + random.Between(0, 30);
    const std::vector<double> plain =
        reach.EarliestArrivals(locations[from], leave);
    for (int to = 0; to < Size(locations); ++to) {
      const double arrival = plain[locations[to]];
      ASSERT_EQ(transit.Arrival(from, to, leave), arrival);
      if (std::isinf(arrival)) continue;
      ASSERT_EQ(transit.Arrival(from, to, leave, -kInfinity, arrival + kSlack),
                arrival);
      ASSERT_EQ(transit.Way(from, to, leave, arrival).arrival, arrival);
    }
  }
}

TEST(Transit, EqualsPlainSearchForAnyDeparture) {
  const Budget budget({}, {});
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomModel(random.Between(1, 14), random);
    if (seed % 4 == 0) RepeatPeriods(5, model);
    const Instance instance(model, budget);
    ExpectPlainArrivals(instance, Direction::kFrom, random);
    ExpectPlainArrivals(instance, Direction::kTo, random);
  }
}

}  // namespace
}  // namespace rondo::inspection
