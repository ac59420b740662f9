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

// A triangle, or a square with short diagonals, and one place out of reach.
TEST(Structure, AHugeLegDoesNotHideThatTheOthersHaveNone) {
  for (const double huge : {1e9, 2147483647.0, 1e12, 1e15}) {
    const Travel triangle(Matrix{4,
                                 {0, 0.3, 0.4, huge,  //
                                  0.3, 0, 0.5, huge,  //
                                  0.4, 0.5, 0, huge,  //
                                  huge, huge, huge, 0}});
    EXPECT_FALSE(FindCorridor(AllOf(triangle))) << huge;

    Random random(4);
    Matrix scattered =
        std::get<Matrix>(AsMatrix(RandomPlane(12, 100, random)).space());
    for (double& time : scattered.times) time *= 1e-4;
    for (int other = 0; other < 12; ++other) {
      scattered.times[other * 12 + 5] = scattered.times[5 * 12 + other] = huge;
    }
    const Travel travel(scattered);
    EXPECT_FALSE(FindCorridor(AllOf(travel))) << huge;
    EXPECT_FALSE(FindNetwork(AllOf(travel))) << huge;
    EXPECT_FALSE(FindKalmansonOrder(AllOf(travel))) << huge;
  }
}

TEST(Structure, ALineKeepsItsShortLegsBesideADistantEnd) {
  const Travel line(Line{{0.1, -1e15, 0.3, 0.7}});
  const std::optional<Corridor> corridor = FindCorridor(AllOf(line));
  if (!corridor) FAIL() << "no line was found";
  EXPECT_DOUBLE_EQ(corridor->ThereAndBack(1, 3), 1.2);
}

TEST(Structure, ANetworkHasNoNeedlessVertex) {
  // Vertex 1 is on the way, 3 is at the same place as 2, and 6 leads nowhere.
  const Travel tree(Tree({-1, 0, 1, 2, 2, 3, 1}, {0, 1, 2, 0, 4, 5, 6}));
  for (const Travel& travel : {tree, AsMatrix(tree)}) {
    const std::optional<Network> network = FindNetwork({travel, {0, 4, 5}});
    if (!network) FAIL() << "no tree was found";
    ASSERT_EQ(network->vertices.size(), 4);
    EXPECT_EQ(network->vertices[1].length, 3);
  }
}

TEST(Structure, NothingIsRecognisedWithoutABudget) {
  const Travel travel = AsMatrix(Travel(Line{{0, 1, 3}}));
  const Budget spent({.deadline = Now()}, {});
  Lengths lengths = AllOf(travel);
  lengths.budget = &spent;
  EXPECT_FALSE(FindCorridor(lengths));
  EXPECT_FALSE(FindNetwork(lengths));
  EXPECT_FALSE(FindKalmansonOrder(lengths));
}

}  // namespace
}  // namespace rondo
