#include "solvers/exact/mip.h"

#include "gmock/gmock.h"

namespace rondo {
namespace {

// Takes items worth 6, 5 and 3.5, of sizes 3, 2 and 2, up to a size of 4.
Mip Knapsack() {
  Mip mip;
  mip.AddRow(-kInfinity,
             {{mip.AddBinary(-6), 3},
              {mip.AddBinary(-5), 2},
              {mip.AddBinary(-3.5), 2}},
             4);
  return mip;
}

TEST(Mip, ProvesTheOptimum) {
  const Mip::Result result = Knapsack().Solve(Budget({}, {}), {});
  EXPECT_TRUE(result.proved);
  EXPECT_NEAR(result.bound, -8.5, 1e-9);
  EXPECT_THAT(result.values,
              testing::Pointwise(testing::DoubleNear(1e-6), {0, 1, 1}));
}

TEST(Mip, GivesTheRelaxationsBoundWithoutNodes) {
  const Mip::Result result =
      Knapsack().Solve(Budget({}, {}), {.most_nodes = 0});
  EXPECT_FALSE(result.proved);
  EXPECT_NEAR(result.bound, -9, 1e-9);
}

TEST(Mip, ProvesThatNothingBeatsTheCutoff) {
  const Mip::Result result = Knapsack().Solve(Budget({}, {}), {.cutoff = -8.6});
  EXPECT_TRUE(result.proved);
  EXPECT_TRUE(result.values.empty());
}

TEST(Mip, ClaimsNothingWhenInterrupted) {
  const Budget spent({.deadline = Now()}, {});
  const Mip::Result result = Knapsack().Solve(spent, {});
  EXPECT_FALSE(result.proved);
  EXPECT_LE(result.bound, -8.5);
}

}  // namespace
}  // namespace rondo
