#include <cmath>
#include <numeric>

#include "gtest/gtest.h"
#include "solvers/exact/corridor.h"
#include "solvers/exact/kalmanson.h"
#include "solvers/exact/network.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

Lengths AllOf(const Travel& travel) {
  Lengths lengths = {travel, std::vector<int>(travel.size())};
  std::iota(lengths.locations.begin(), lengths.locations.end(), 0);
  return lengths;
}

TEST(Structure, ALineOrATreeIsRecognisedInAMatrix) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Travel line = AsMatrix(RandomSpace(Shape::kLine, 12, random));
    EXPECT_TRUE(FindCorridor(AllOf(line)));
    const Travel tree = AsMatrix(RandomSpace(Shape::kTree, 12, random));
    EXPECT_TRUE(FindNetwork(AllOf(tree)));
  }
}

// Any weighted sum of the splits of a circular order is a Kalmanson matrix, and
// few splits make many ties.
TEST(Structure, AKalmansonMatrixIsRecognisedInAnyOrder) {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const int size = random.Between(1, 24);
    std::vector<int> rank(size);
    std::iota(rank.begin(), rank.end(), 0);
    random.Shuffle(rank);
    Matrix matrix = {.order = size, .times = std::vector<double>(size * size)};
    for (int splits = random.Below(3 * size); splits > 0; --splits) {
      const int low = random.Below(size);
      const int high = random.Between(low, size - 1);
      const auto inside = [&](int node) {
        return rank[node] >= low && rank[node] <= high;
      };
      const double weight = 0.1 * random.Between(1, 3);
      for (int cell = 0; cell < size * size; ++cell)
        matrix.times[cell] +=
            inside(cell / size) != inside(cell % size) ? weight : 0;
    }
    const Travel travel(matrix);
    EXPECT_TRUE(FindKalmansonOrder(AllOf(travel))) << trial;
  }
}

TEST(Structure, ScatteredPointsHaveNone) {
  Random random(3);
  const Travel travel = RandomPlane(30, 100, random);
  EXPECT_FALSE(FindCorridor(AllOf(travel)));
  EXPECT_FALSE(FindNetwork(AllOf(travel)));
  EXPECT_FALSE(FindKalmansonOrder(AllOf(travel)));
}

}  // namespace
}  // namespace rondo
