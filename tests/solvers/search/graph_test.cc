#include "solvers/search/graph.h"

#include "gtest/gtest.h"

namespace rondo {
namespace {

TEST(TypicalLeg, IgnoresAClockThatStartsAtATimestamp) {
  const Travel travel(
      Matrix{.order = 3, .times = {0, 1.8e9, 1.8e9, 4, 0, 6, 6, 4, 0}});
  EXPECT_EQ(TypicalLeg(Legs(travel, {0, 1, 2}, Budget({}, {}))), 5);
}

}  // namespace
}  // namespace rondo
