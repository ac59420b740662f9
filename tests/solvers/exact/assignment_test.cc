#include "solvers/exact/assignment.h"

#include <algorithm>
#include <numeric>

#include "gtest/gtest.h"
#include "solvers/core/random.h"

namespace rondo {
namespace {

TEST(Assign, MeetsExhaustiveSearch) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const int size = random.Between(1, 6);
    std::vector<std::vector<double>> costs(size, std::vector<double>(size));
    for (auto& row : costs)
      std::ranges::generate(row, [&] { return random.Between(-9, 9); });
    const auto total = [&](const std::vector<int>& columns) {
      double sum = 0;
      for (int row = 0; row < size; ++row) sum += costs[row][columns[row]];
      return sum;
    };
    std::vector<int> columns(size);
    std::iota(columns.begin(), columns.end(), 0);
    double least = total(columns);
    while (std::ranges::next_permutation(columns).found)
      least = std::min(least, total(columns));
    EXPECT_TRUE(std::ranges::is_permutation(Assign(costs), columns));
    EXPECT_EQ(total(Assign(costs)), least);
  }
}

}  // namespace
}  // namespace rondo
