#include "solvers/search/neighbours.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "gtest/gtest.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

void ExpectNearestFirst(const Travel& travel) {
  const Budget budget({.iterations = 1}, {});
  std::vector<int> locations(travel.size());
  std::iota(locations.begin(), locations.end(), 0);
  const Legs legs(travel, locations, budget);
  const auto found =
      Neighbours::Find(legs, {.nearest = 3, .bridges = 2}, budget);
  if (!found) FAIL() << "the budget is not spent";
  const Neighbours& neighbours = *found;
  for (int node = 0; node < legs.size(); node += 1 + legs.size() / 50) {
    double out = kInfinity;
    double in = kInfinity;
    for (int other = 0; other < legs.size(); ++other) {
      if (other == node) continue;
      out = std::min(out, travel.Time(node, other));
      in = std::min(in, travel.Time(other, node));
    }
    ASSERT_EQ(neighbours.After(node).front().time, out);
    ASSERT_EQ(neighbours.Before(node).front().time, in);
  }
}

TEST(Neighbours, StartWithTheTrueNearest) {
  Random random(1);
  for (int trial = 0; trial < 30; ++trial) {
    ExpectNearestFirst(RandomTravel(20, random));
  }
}

TEST(Neighbours, StartWithTheTrueNearestWithoutATable) {
  Random random(1);
  constexpr int kSize = Legs::kMostTabulated + 1;
  Plane plane = std::get<Plane>(RandomPlane(kSize, 5000, random).space());
  for (const Metric metric :
       {Metric::kEuclidean, Metric::kManhattan, Metric::kChebyshev}) {
    plane.metric = metric;
    ExpectNearestFirst(Travel(plane));
  }
  ExpectNearestFirst(Travel(Circle{plane.x, 5000}));
}

}  // namespace
}  // namespace rondo
