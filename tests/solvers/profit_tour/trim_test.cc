#include "solvers/profit_tour/trim.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace rondo::profit_tour {
namespace {

TEST(Trim, DropsAWholeClusterThatNoSingleStopPaysFor) {
  const Model model = {.travel = Travel(Line{{0, -50, -50, 40, 41}}),
                       .locations = {0, 1, 2, 3, 4},
                       .profits = {0, 1, 1, 5, 5}};
  const Budget budget({}, {});
  const Legs legs(model.travel, {1, 2, 3, 4, 0}, budget);
  EXPECT_THAT(Trim(model, legs, {0, 1, 2, 3}, 90, budget).stops,
              testing::ElementsAre(2, 3));
  EXPECT_THAT(Trim(model, legs, {0, 1, 2, 3}, 182, budget).stops,
              testing::SizeIs(4));
  EXPECT_THAT(Trim(model, legs, {0, 1, 2, 3}, 0, budget).stops,
              testing::IsEmpty());
}

}  // namespace
}  // namespace rondo::profit_tour
