#include "solvers/search/population.h"

#include <numeric>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace rondo {
namespace {

constexpr int kStops = 30;

std::vector<int> Ascending() {
  std::vector<int> order(kStops);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

TEST(Population, KeepsOneOfOrdersThatAreAlike) {
  Population population(kStops);
  std::vector<int> order = Ascending();
  population.Admit(order, 10);
  std::swap(order[4], order[5]);
  population.Admit(order, 11);
  population.Admit(order, 9);
  EXPECT_EQ(population.size(), 1);
  population.Admit({order.rbegin(), order.rend()}, 12);
  EXPECT_EQ(population.size(), 2);
}

TEST(Population, EveryChildHasEachStopOnce) {
  Population population(kStops);
  Random random(1);
  int children = 0;
  for (int i = 0; i < 500; ++i) {
    std::vector<int> order = population.Conceive(random);
    if (order.empty()) {
      order = Ascending();
      random.Shuffle(order);
    } else {
      ++children;
    }
    ASSERT_THAT(order, testing::WhenSorted(Ascending()));
    population.Admit(order, random.Fraction());
  }
  EXPECT_GT(children, 300);
}

}  // namespace
}  // namespace rondo
