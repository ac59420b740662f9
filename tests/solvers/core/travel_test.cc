#include "solvers/core/travel.h"

#include <numbers>
#include <vector>

#include "gtest/gtest.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

TEST(Travel, MatrixIgnoresItsDiagonalAndHasItsOwnDistances) {
  const Travel travel(Matrix{2, {9, 1, kInfinity, 9}, {9, 5, 6, 9}}, 4);
  EXPECT_EQ(travel.Time(0, 0), 0);
  EXPECT_EQ(travel.Time(0, 1), 1);
  EXPECT_EQ(travel.Time(1, 0), kInfinity);
  EXPECT_EQ(travel.Distance(0, 1), 5);
}

TEST(Travel, PlaneHasThreeMetrics) {
  Plane plane = {.x = {0, 3}, .y = {0, -4}};
  EXPECT_EQ(Travel(plane, 2).Time(0, 1), 2.5);
  plane.metric = Metric::kManhattan;
  EXPECT_EQ(plane.Distance(0, 1), 7);
  plane.metric = Metric::kChebyshev;
  EXPECT_EQ(plane.Distance(0, 1), 4);
}

TEST(Travel, RoundingLeavesExactDecimalsAlone) {
  Plane plane = {.x = {0, 0.29, 0.125}, .y = {0, 0, 0}, .steps_per_unit = 100};
  plane.rounding = Rounding::kDown;
  EXPECT_EQ(plane.Distance(0, 1), 0.29);
  EXPECT_EQ(plane.Distance(0, 2), 0.12);
  plane.rounding = Rounding::kUp;
  EXPECT_EQ(plane.Distance(0, 1), 0.29);
  plane.rounding = Rounding::kNearest;
  EXPECT_EQ(plane.Distance(0, 2), 0.13);
}

TEST(Travel, GlobeMeasuresGreatCircles) {
  const Globe globe = {{Globe::FromDegrees(0, 179.5),
                        Globe::FromDegrees(0, -179.5),
                        Globe::FromDegrees(90, 0)}};
  const double degree = 6371008.8 * std::numbers::pi / 180;
  EXPECT_NEAR(globe.Distance(0, 1), degree, 1e-6);
  EXPECT_NEAR(globe.Distance(0, 2), 90 * degree, 1e-6);
}

TEST(Travel, CircleTakesTheShorterArc) {
  EXPECT_EQ((Circle{{1, 9}, 10}.Distance(0, 1)), 2);
}

TEST(Travel, TreeAgreesWithClimbingToTheCommonAncestor) {
  Random random(1);
  std::vector<int> parents = {-1};
  std::vector<double> lengths = {7};
  while (parents.size() < 60) {
    parents.push_back(random.Below(Size(parents)));
    lengths.push_back(random.Below(5));
  }
  const Tree tree(parents, lengths);
  for (int from = 0; from < tree.size(); ++from) {
    for (int to = 0; to < tree.size(); ++to) {
      double length = 0;
      for (int a = from, b = to; a != b;) {
        int& deeper = a > b ? a : b;
        length += lengths[deeper];
        deeper = parents[deeper];
      }
      ASSERT_EQ(tree.Distance(from, to), length);
    }
  }
}

}  // namespace
}  // namespace rondo
