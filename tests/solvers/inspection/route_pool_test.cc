#include "solvers/inspection/route_pool.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "solvers/inspection/evaluator.h"
#include "solvers/inspection/solve.h"
#include "tests/solvers/support.h"

namespace rondo::inspection {
namespace {

using testing::ElementsAre;

TEST(RoutePool, JoinsRoutesOfDifferentPlansThatShareNoSite) {
  Model model = {.travel = Travel(Line{{0, 1, 2, 3, 4}}),
                 .periods = {{0, 100}}};
  model.inspectors.resize(2);
  for (int site = 1; site <= 4; ++site)
    model.sites.push_back({.location = site, .workload = 10});
  const Budget budget({}, {});
  const Instance instance(model, budget);
  Policy policy(instance, /*travel_price=*/0.01);
  Fleet<Policy> fleet(policy);
  std::vector<RoutePool> pools(2, RoutePool(instance));
  const auto add = [&](RoutePool& pool, const Sequences& routes) {
    fleet.Load(routes);
    for (int route = 0; route < fleet.size(); ++route)
      pool.Add(fleet[route], /*plan_cost=*/10);
  };
  add(pools[0], {{0, 1}, {2}});
  add(pools[1], {{2, 3}, {1}});

  EXPECT_THAT(
      RoutePool::Pack(pools, 10, 1, /*gain=*/30, budget),
      testing::UnorderedElementsAre(ElementsAre(0, 1), ElementsAre(2, 3)));
  EXPECT_THAT(RoutePool::Pack(pools, 10, 1, /*gain=*/40, budget),
              testing::IsEmpty());
}

TEST(RoutePool, LeavesThePlanRepeatable) {
  Random random(5);
  Model model = {.travel = RandomPlane(41, 40, random), .periods = {{0, 90}}};
  model.inspectors.resize(5);
  model.inspectors[4].home = 7;
  for (int site = 1; site <= 40; ++site) {
    model.sites.push_back({.location = site,
                           .workload = 1.0 * random.Between(1, 20),
                           .service_time = 10});
  }
  const auto solve = [&] {
    return Try(model, Sense::kMaximise, Algorithm::kSearch,
               {.limits = {.iterations = 30'000}, .threads = 2});
  };
  EXPECT_EQ(Stops(solve().best->plan), Stops(solve().best->plan));
}

}  // namespace
}  // namespace rondo::inspection
