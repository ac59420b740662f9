#include "solvers/periodic/savings.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/solve.h"
#include "tests/solvers/support.h"

namespace rondo::periodic {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

Sequences RoutesOf(const Model& model) {
  const Budget budget({}, {});
  const Instance instance(model, budget);
  return BySavings(instance,
                   Neighbours::Find(instance.distances, {.nearest = 4}, budget)
                       .value_or(Neighbours()),
                   {0, 1, 2}, budget);
}

TEST(Savings, JoinsTheFarthestFirstWithinLoadsAndWindows) {
  Model model = {.travel = Travel(Line{{0, 10, 20, 30}}),
                 .vehicles = {{.capacity = 2}}};
  for (int location = 1; location <= 3; ++location)
    model.customers.push_back({{location}, 1});
  EXPECT_THAT(RoutesOf(model),
              ElementsAre(UnorderedElementsAre(1, 2), ElementsAre(0)));
  model.customers[1].window = {0, 20};
  EXPECT_THAT(RoutesOf(model), ElementsAre(ElementsAre(1, 2), ElementsAre(0)));
}

TEST(Periodic, ALargeFleetWithTightWindowsHasAPlanAtOnce) {
  Random random(3);
  Model model = {.travel = RandomPlane(301, 100, random)};
  model.vehicles.assign(150, {.capacity = 20});
  for (int location = 1; location <= 300; ++location) {
    const double opens = random.Between(150, 500);
    model.customers.push_back(
        {{location, 10, 0, {opens, opens + 5}}, 1.0 * random.Between(1, 9)});
  }
  EXPECT_EQ(Try(model, Sense::kMinimise, Algorithm::kAuto,
                {.limits = {.iterations = 1}})
                .status,
            Status::kFeasible);
}

}  // namespace
}  // namespace rondo::periodic
