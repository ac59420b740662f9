// Inputs of the kinds that leave a plain search with no plan, or a poor one.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "solvers/inspection/evaluator.h"
#include "solvers/inspection/solve.h"
#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/solve.h"
#include "solvers/repairman/evaluator.h"
#include "solvers/repairman/solve.h"
#include "solvers/search/outliers.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/solve.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

// One tour passes all the locations, and each has three more legs that lead
// anywhere.
Travel HiddenTour(int locations, Random& random) {
  std::vector<int> tour(locations);
  std::iota(tour.begin(), tour.end(), 0);
  random.Shuffle(tour);
  Matrix matrix = {.order = locations};
  matrix.times.assign(tour.size() * tour.size(), kInfinity);
  for (int p = 0; p < locations; ++p) {
    for (const int to : {tour[(p + 1) % locations], random.Below(locations),
                         random.Below(locations), random.Below(locations)})
      matrix.times[tour[p] * locations + to] = random.Between(10, 50);
  }
  return Travel(matrix);
}

// Negative infinity if the search finds no plan.
template <typename Model, typename Algorithm>
double ObjectiveAfter(int iterations, const Model& model, Sense sense,
                      Algorithm algorithm, int seed = 0) {
  const Outcome outcome = Try(model, sense, algorithm,
                              {.limits = {.iterations = iterations},
                               .seed = static_cast<uint64_t>(seed)});
  return outcome.best != nullptr ? outcome.best->objective : -kInfinity;
}

TEST(HardInputs, OnlyAFewHugeValuesAreOutliers) {
  using Values = std::vector<double>;
  EXPECT_EQ(WithoutOutliers({1, 0, 1e6, 3}), (Values{1, 0, 3, 3}));
  for (const Values& values :
       {Values{}, Values{0, 1e6}, Values{1, 2, 50}, Values{1, 1e6, 1e6}})
    EXPECT_EQ(WithoutOutliers(values), values);
}

TEST(HardInputs, AHeavySiteDoesNotCrowdOutTheLightOnes) {
  constexpr int kSites = 40;
  constexpr double kHeavy = 1e6;
  Random random(1);
  inspection::Model model = {.travel = RandomPlane(kSites + 1, 1000, random),
                             .periods = {{0, 5500}},
                             .inspectors = {{}, {}}};
  for (int site = 1; site <= kSites; ++site)
    model.sites.push_back({.location = site,
                           .workload = site == 1 ? kHeavy : 1,
                           .service_time = 30});
  EXPECT_EQ(ObjectiveAfter(3000, model, Sense::kMaximise,
                           inspection::Algorithm::kSearch),
            kHeavy + kSites - 1);
}

TEST(HardInputs, AnInspectorFollowsASparseMatrix) {
  constexpr int kSites = 30;
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    inspection::Model model = {.travel = HiddenTour(kSites + 1, random),
                               .periods = {{0, 5000}},
                               .inspectors = {{}}};
    for (int site = 1; site <= kSites; ++site)
      model.sites.push_back({.location = site, .workload = 1});
    EXPECT_GE(ObjectiveAfter(10'000, model, Sense::kMaximise,
                             inspection::Algorithm::kSearch),
              kSites - 1);
  }
}

TEST(HardInputs, ARepairmanServesEveryoneOnASparseMatrix) {
  constexpr int kCustomers = 30;
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    repairman::Model model = {.travel = HiddenTour(kCustomers + 1, random),
                              .servers = {{}}};
    for (int customer = 1; customer <= kCustomers; ++customer)
      model.customers.push_back({.location = customer, .required = true});
    EXPECT_GT(ObjectiveAfter(2000, model, Sense::kMaximise,
                             repairman::Algorithm::kSearch),
              -kInfinity);
  }
}

// The windows lie around the times of a route that always goes on to the
// nearest stop.
soft_windows::Model TightHardWindows(Random& random) {
  constexpr int kStops = 150;
  constexpr double kService = 5;
  soft_windows::Model model = {.travel = RandomPlane(kStops + 1, 100, random)};
  std::vector<int> left(kStops);
  std::iota(left.begin(), left.end(), 1);
  double now = 0;
  for (int at = 0; !left.empty(); now += kService) {
    const int next = std::ranges::min(
        left, {}, [&](int stop) { return model.travel.Time(at, stop); });
    std::erase(left, next);
    now += model.travel.Time(at, next);
    at = next;
    const Window hard = {std::max(0.0, now - 100 * random.Fraction()),
                         now + 50 * random.Fraction()};
    model.stops.push_back({.location = at,
                           .service_time = kService,
                           .window = hard,
                           .hard_window = hard});
  }
  random.Shuffle(model.stops);
  return model;
}

TEST(HardInputs, TightHardWindowsAreKept) {
  Random random(1);
  EXPECT_EQ(ObjectiveAfter(1000, TightHardWindows(random), Sense::kMinimise,
                           soft_windows::Algorithm::kSearch),
            0);
}

TEST(HardInputs, ALargePeriodicPlanWithFacilitiesIsFeasibleAtOnce) {
  constexpr int kCustomers = 2000;
  Random random(1);
  periodic::Model model = {
      .travel = RandomPlane(kCustomers + 1, 1000, random),
      .days = 6,
      .vehicles = std::vector<periodic::Vehicle>(
          40, {.capacity = 100, .max_duration_per_day = 6000}),
      .facilities = {{.location = 1}, {.location = 2}}};
  for (int location = 1; location <= kCustomers; ++location) {
    model.customers.push_back({{.location = location, .service_time = 5},
                               1.0 + random.Below(9),
                               random.Between(1, 3)});
  }
  EXPECT_GT(
      ObjectiveAfter(1, model, Sense::kMinimise, periodic::Algorithm::kSearch),
      0);
}

}  // namespace
}  // namespace rondo
