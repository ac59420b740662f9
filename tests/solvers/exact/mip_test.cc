#include "solvers/exact/mip.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "gmock/gmock.h"
#include "tests/solvers/awkward.h"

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
  EXPECT_NEAR(result.bound, -8.5, 1e-5);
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

TEST(Mip, ProvesThatThereIsNoSolution) {
  Mip mip;
  mip.AddRow(1, {{mip.AddBinary(1), 2}, {mip.AddBinary(1), 2}}, 1);
  const Mip::Result result = mip.Solve(Budget({}, {}), {});
  EXPECT_TRUE(result.proved);
  EXPECT_EQ(result.bound, kInfinity);
}

TEST(Mip, BoundsALinearProgramWhoseVariablesLackUpperLimits) {
  Mip mip;
  const int x = mip.AddContinuous(0, kInfinity, 0.1);
  const int y = mip.AddContinuous(0, kInfinity, 0.7);
  mip.AddRow(1, {{x, 0.3}, {y, 0.9}}, kInfinity);
  mip.AddRow(0, {{x, -1}, {y, 3}}, kInfinity);
  const Mip::Result result = mip.Solve(Budget({}, {}), {});
  EXPECT_TRUE(result.proved);
  EXPECT_NEAR(result.bound, 1 / 1.8, 1e-9);
}

TEST(Mip, ClaimsNothingAboutNumbersThatAreNotFinite) {
  for (const double odd : {kInfinity, std::nan("")}) {
    Mip mip = Knapsack();
    mip.AddRow(0, {{mip.AddBinary(odd), odd}}, 1);
    const Mip::Result result = mip.Solve(Budget({}, {}), {});
    EXPECT_FALSE(result.proved);
    EXPECT_EQ(result.bound, -kInfinity);
  }
}

TEST(Mip, SaysNothingFalseAboutAwkwardKnapsacks) {
  constexpr int kItems = 7;
  Random random(1);
  int proofs = 0;
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    AwkwardNumbers awkward_cost(random);
    AwkwardNumbers awkward_size(random);
    Mip mip;
    Mip::Terms sizes;
    std::vector<double> costs;
    for (int item = 0; item < kItems; ++item) {
      costs.push_back(-awkward_cost(random.Between(1, 20)));
      sizes.push_back(
          {mip.AddBinary(costs.back()), awkward_size(random.Between(1, 9))});
    }
    const double room = sizes[0].factor + sizes[1].factor + sizes[2].factor;
    mip.AddRow(-kInfinity, sizes, room);
    double optimum = 0;
    for (int set = 0; set < 1 << kItems; ++set) {
      double cost = 0;
      long double size = 0;
      for (int item = 0; item < kItems; ++item) {
        cost += (set >> item & 1) * costs[item];
        size += (set >> item & 1) * sizes[item].factor;
      }
      if (size <= room) optimum = std::min(optimum, cost);
    }
    const Mip::Result result = mip.Solve(Budget({}, {}), {});
    EXPECT_LE(result.bound, optimum * (1 - 1e-15));
    if (!result.proved) continue;
    ++proofs;
    EXPECT_LE(result.cost, optimum * (1 - 1e-5));
  }
  EXPECT_GT(proofs, 100);
}

}  // namespace
}  // namespace rondo
