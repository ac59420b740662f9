#include "solvers/order_delivery/tour.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "gtest/gtest.h"
#include "solvers/order_delivery/construction.h"
#include "solvers/order_delivery/evaluator.h"
#include "solvers/order_delivery/partial_tour.h"
#include "tests/solvers/order_delivery/random_model.h"

namespace rondo::order_delivery {
namespace {

constexpr int kJobs = 14;

// Calls `check` on models that have every leg.
template <typename Check>
void ForRandomModels(const Check& check) {
  const Budget budget({.iterations = 1}, {});
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Model model = RandomModel(kJobs, random);
    const Instance instance(model, budget);
    if (std::isfinite(instance.missing_time)) continue;
    check(model, instance, OrderByOrderTour(instance, budget), random);
  }
}

double Cost(const Model& model, const std::vector<int>& nodes) {
  return Evaluate(model, ToPlan(nodes)).objective;
}

TEST(OrderTour, PricesMovesAsTheEvaluatorDoesAndRollsBack) {
  ForRandomModels([](const Model& model, const Instance& instance,
                     const std::vector<int>& start, Random& random) {
    Tour tour(instance, start);
    const auto make = [&](const auto& move) {
      const double predicted = tour.cost() + tour.Price(move, kInfinity);
      tour.Apply(move);
      EXPECT_NEAR(predicted, Cost(model, tour.nodes()), 1e-6);
    };
    for (int round = 0; round < 10; ++round) {
      const int a = random.Between(1, kJobs - 2);
      const int b = random.Between(a + 1, kJobs - 1);
      const int c = random.Between(b + 1, kJobs);
      make(Reverse(a, c));
      make(Rotate(a, b, c));
      make(Exchange(a, c));
      make(DoubleBridge({random.Below(a), a, b, c}));
    }
    tour.Rollback();
    EXPECT_EQ(tour.nodes(), start);
    EXPECT_NEAR(tour.cost(), Cost(model, start), 1e-6);
  });
}

TEST(PartialTour, InsertsWhereTheEvaluatorSaysIsCheapest) {
  ForRandomModels([](const Model& model, const Instance& instance,
                     std::vector<int> nodes, Random& random) {
    const std::vector<int> removed = {random.Between(1, 7),
                                      random.Between(8, kJobs)};
    PartialTour partial(instance);
    partial.Reset(nodes, removed);
    for (const int node : removed) {
      partial.CopyTo(nodes);
      double least = kInfinity;
      for (int position = 1; position < Size(nodes); ++position) {
        std::vector<int> longer = nodes;
        longer.insert(longer.begin() + position, node);
        least = std::min(least, Cost(model, longer));
      }
      partial.Insert(node);
      partial.CopyTo(nodes);
      EXPECT_NEAR(Cost(model, nodes), least, 1e-6);
    }
  });
}

}  // namespace
}  // namespace rondo::order_delivery
