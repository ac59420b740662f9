#include <algorithm>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/paper_clusters.h"
#include "solvers/periodic/solve.h"
#include "tests/solvers/support.h"

namespace rondo::periodic {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

// Customer i lies in town towns[i]. The towns are 40 apart and far from the
// depot, so the shortest plan serves them all on one day.
Model Towns(const std::vector<int>& towns, int days) {
  Plane plane = {.x = {0}, .y = {0}};
  Model model = {.days = days, .vehicles = {{}}};
  for (const int town : towns) {
    model.customers.push_back({{.location = Size(plane.x)}});
    plane.x.push_back(200 + 0.1 * Size(plane.x));
    plane.y.push_back(40.0 * town);
  }
  model.travel = Travel(plane);
  return model;
}

Outcome Briefly(const Model& model, Algorithm algorithm) {
  return Try(model, Sense::kMinimise, algorithm,
             {.limits = {.iterations = 1000}});
}

// For each day with a route: its customers, ascending.
std::vector<std::vector<int>> CustomersByDay(const Model& model,
                                             Algorithm algorithm) {
  std::vector<std::vector<int>> days =
      Stops(Briefly(model, algorithm).best->plan);
  for (std::vector<int>& day : days) std::ranges::sort(day);
  return days;
}

TEST(PeriodicThesis, EachMethodChoosesDaysByItsOwnRule) {
  using testing::SizeIs;
  Model model = Towns({0, 1, 0, 1, 0, 1, 0, 1, 0, 0}, 2);
  model.visits_per_day_cap = 6;
  EXPECT_THAT(CustomersByDay(model, Algorithm::kSearch),
              ElementsAre(SizeIs(10)));
  EXPECT_THAT(CustomersByDay(model, Algorithm::kEvenSpread),
              ElementsAre(SizeIs(5), SizeIs(5)));
  for (const Algorithm algorithm :
       {Algorithm::kClusters, Algorithm::kMegaRoutes}) {
    EXPECT_THAT(CustomersByDay(model, algorithm),
                UnorderedElementsAre(ElementsAre(0, 2, 4, 6, 8, 9),
                                     ElementsAre(1, 3, 5, 7)));
  }
}

// Neither two clusters nor one for each day would find the three towns.
TEST(PeriodicThesis, SeveralNumbersOfClustersAreTried) {
  Model model = Towns({0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2}, 12);
  model.visits_per_day_cap = 4;
  for (const Algorithm algorithm :
       {Algorithm::kClusters, Algorithm::kMegaRoutes}) {
    EXPECT_THAT(
        CustomersByDay(model, algorithm),
        UnorderedElementsAre(ElementsAre(0, 3, 6, 9), ElementsAre(1, 4, 7, 10),
                             ElementsAre(2, 5, 8, 11)));
  }
}

TEST(PeriodicThesis, GiantRoutesShareTheCustomersAndMedoidsDoNot) {
  const Model model = Towns({0, 0, 0, 0, 0, 0, 0, 0, 1, 1}, 2);
  const auto sizes = [](const std::vector<int>& clusters) {
    return std::vector{std::ranges::count(clusters, 0),
                       std::ranges::count(clusters, 1)};
  };
  RunOn(1, {}, [&](rondo::Run& run) {
    EXPECT_THAT(sizes(ClusterByMedoids(model, 2, Random(1), run.budget())),
                UnorderedElementsAre(8, 2));
    EXPECT_THAT(sizes(ClusterByRoutes(model, 2, run.Part(1), run.team())),
                testing::Each(testing::AllOf(testing::Ge(4), testing::Le(6))));
  });
}

TEST(PeriodicThesis, ACapThatCannotBeKeptIsToldInAWarning) {
  Model model = Towns({0, 1, 0, 1, 0, 1}, 2);
  model.visits_per_day_cap = 2;
  const Outcome outcome = Briefly(model, Algorithm::kClusters);
  EXPECT_EQ(outcome.status, Status::kFeasible);
  EXPECT_THAT(outcome.warnings, ElementsAre(HasSubstr("up to 3 visits")));
}

TEST(PeriodicThesis, WithoutMemoryTheDaysAreChosenGreedily) {
  const Model model = Towns({0, 1, 0, 1, 0, 1}, 2);
  const Outcome outcome = RunOn(
      1,
      {.limits = {.iterations = 100},
       .evaluate = [&](const Plan& plan) { return Evaluate(model, plan); },
       .reserve = [](double) { return false; }},
      [&](rondo::Run& run) {
        Solve(model, Algorithm::kClusters, nullptr, run);
      });
  EXPECT_EQ(outcome.status, Status::kFeasible);
  EXPECT_THAT(outcome.warnings, ElementsAre(HasSubstr("--memory")));
}

}  // namespace
}  // namespace rondo::periodic
