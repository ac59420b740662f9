#include "solvers/search/division.h"

#include <numeric>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

TEST(Division, GivesEachRouteToOnePartAndBalancesTheStops) {
  constexpr int kLongest = 6;
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    Sequences routes(random.Between(1, 30));
    int stops = 0;
    for (std::vector<int>& route : routes) {
      for (int left = random.Below(kLongest + 1); left > 0; --left)
        route.push_back(stops++);
    }
    std::vector<int> nodes(stops + 1);
    std::iota(nodes.begin(), nodes.end(), 0);
    const Travel travel = RandomPlane(stops + 1, 50, random);
    const Budget budget({.iterations = 1}, {});
    const Legs legs(travel, nodes, budget);
    const int count = random.Between(2, 5);

    std::vector<int> owners(routes.size());
    for (const Part& part : Divide(routes, legs, count, random)) {
      int own = 0;
      for (const int route : part) {
        ++owners[route];
        own += Size(routes[route]);
      }
      EXPECT_NEAR(own, 1.0 * stops / count, kLongest);
    }
    EXPECT_THAT(owners, testing::Each(1));
  }
}

}  // namespace
}  // namespace rondo
