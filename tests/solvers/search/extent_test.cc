#include "solvers/search/extent.h"

#include <vector>

#include "gtest/gtest.h"

namespace rondo {
namespace {

TEST(Extent, CountsTheLongestLegOnceForEachStopOfALocation) {
  const Travel travel(
      Matrix{.order = 3, .times = {0, 2, 7, 3, 0, kInfinity, 50, 60, 0}});
  const Extent near = Extent::Of(travel, std::vector{0, 1, 1, 0, 1});
  EXPECT_EQ(near.time, 2 * 2 + 3 * 3);
  EXPECT_FALSE(near.lacks_legs);
  const Extent all = Extent::Of(travel, std::vector{0, 1, 2});
  EXPECT_EQ(all.time, 7 + 3 + 60);
  EXPECT_TRUE(all.lacks_legs);
}

}  // namespace
}  // namespace rondo
