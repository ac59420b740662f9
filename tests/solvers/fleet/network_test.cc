#include "solvers/fleet/network.h"

#include <cmath>
#include <numeric>

#include "gtest/gtest.h"
#include "solvers/core/random.h"

namespace rondo::fleet {
namespace {

constexpr int kPlaces = 30;

// The search skips a gap whose straight lines are too dear, so they must never
// be longer than the legs. They must be close to them to be of any use.
void ExpectLinesJustBelowLegs(const Travel& travel, double most_below) {
  std::vector<int> locations(kPlaces);
  std::iota(locations.begin(), locations.end(), 0);
  const Network network(travel, travel, locations, /*tabulate=*/false,
                        Budget({}, {}));
  ASSERT_EQ(Size(network.points()), kPlaces);
  for (const int from : locations) {
    for (const int to : locations) {
      const Point& a = network.points()[from];
      const Point& b = network.points()[to];
      const double line = std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) -
                          network.straight_slack();
      EXPECT_LE(line, travel.Distance(from, to) + 1e-9);
      EXPECT_GE(line, travel.Distance(from, to) - most_below);
    }
  }
}

TEST(Network, StraightLinesBoundTheLegsOfEveryRounding) {
  Random random(1);
  for (const Rounding rounding :
       {Rounding::kNone, Rounding::kNearest, Rounding::kDown, Rounding::kUp}) {
    for (const double steps_per_unit : {1.0, 100.0}) {
      Plane plane = {.rounding = rounding, .steps_per_unit = steps_per_unit};
      for (int place = 0; place < kPlaces; ++place) {
        plane.x.push_back(20 * random.Fraction());
        plane.y.push_back(-20 * random.Fraction());
      }
      ExpectLinesJustBelowLegs(Travel(plane), 2 / steps_per_unit);
    }
  }
}

TEST(Network, StraightLinesBoundTheLegsOnTheGlobe) {
  Random random(1);
  Globe globe;
  for (int place = 0; place < kPlaces; ++place) {
    globe.points.push_back(
        Globe::FromDegrees(60 + random.Fraction(), 179.5 + random.Fraction()));
  }
  ExpectLinesJustBelowLegs(Travel(globe, /*speed=*/500), /*most_below=*/5);
}

}  // namespace
}  // namespace rondo::fleet
