#include "tests/solvers/support.h"

#include <cmath>
#include <thread>
#include <utility>

#include "gtest/gtest.h"

namespace rondo {
namespace {

std::vector<double> Numbers(int count, int most, Random& random) {
  std::vector<double> numbers(count);
  for (double& number : numbers) number = random.Between(0, most);
  return numbers;
}

double Tolerance(double value) { return 1e-7 * (1 + std::abs(value)); }

}  // namespace

Travel RandomPlane(int locations, int side, Random& random) {
  return Travel(Plane{.x = Numbers(locations, side, random),
                      .y = Numbers(locations, side, random)});
}

Travel RandomTravel(int locations, Random& random) {
  switch (random.Below(7)) {
    case 0:
      return RandomPlane(locations, 15, random);
    case 1:
      return Travel(Plane{.x = Numbers(locations, 15, random),
                          .y = Numbers(locations, 15, random),
                          .rounding = Rounding::kDown});
    case 2:
      return Travel(Line{Numbers(locations, 40, random)}, 2);
    case 3:
      return Travel(Circle{Numbers(locations, 30, random), 30});
    case 4: {
      std::vector<int> parents = {-1};
      while (Size(parents) < locations) {
        parents.push_back(random.Below(Size(parents)));
      }
      return Travel(Tree(parents, Numbers(locations, 8, random)));
    }
    default: {
      std::vector<double> times = Numbers(locations * locations, 20, random);
      const double missing = random.Chance(0.5) ? 0.4 : 0;
      for (double& time : times) {
        if (random.Chance(missing)) time = kInfinity;
      }
      return Travel(Matrix{.order = locations, .times = times});
    }
  }
}

Travel AsMatrix(const Travel& travel) {
  Matrix matrix = {.order = travel.size()};
  for (int cell = 0; cell < matrix.order * matrix.order; ++cell) {
    matrix.times.push_back(
        travel.Time(cell / matrix.order, cell % matrix.order));
  }
  return Travel(matrix);
}

Travel RandomSpace(Shape shape, int locations, Random& random) {
  std::vector<double> numbers =
      Numbers(locations, shape == Shape::kTree ? 4 : 20, random);
  for (double& number : numbers) number *= 0.7;
  if (shape == Shape::kLine) return Travel(Line{numbers});
  if (shape == Shape::kCircle) return Travel(Circle{numbers, 15});
  if (shape == Shape::kTree) {
    std::vector<int> parents = {-1};
    while (Size(parents) < locations)
      parents.push_back(random.Below(Size(parents)));
    return Travel(Tree(parents, numbers));
  }
  if (shape == Shape::kRiver) {
    Matrix matrix = {.order = locations};
    for (const double from : numbers) {
      for (const double to : numbers)
        matrix.times.push_back(to > from ? (to - from) / 2 : 2 * (from - to));
    }
    return Travel(matrix);
  }
  if (shape == Shape::kAny) return RandomTravel(locations, random);
  Plane ellipse;
  for (const double angle : numbers) {
    ellipse.x.push_back(7 * std::cos(angle));
    ellipse.y.push_back(3 * std::sin(angle));
  }
  return Travel(ellipse);
}

Outcome RunOn(int threads, Run::Setup setup,
              const std::function<void(Run&)>& solve) {
  Team team(threads);
  std::vector<std::jthread> members;
  for (int member = 1; member < threads; ++member) {
    members.emplace_back([&team, member] { team.Serve(member); });
  }
  Run run(std::move(setup), team);
  solve(run);
  team.Dismiss();
  return run.Finish();
}

std::vector<std::vector<int>> Stops(const Plan& plan) {
  std::vector<std::vector<int>> stops;
  for (const Route& route : plan.routes) {
    stops.emplace_back();
    for (const Visit& visit : route.visits) stops.back().push_back(visit.stop);
  }
  return stops;
}

Plan PlanOf(const std::vector<std::vector<int>>& stops) {
  Plan plan;
  for (const std::vector<int>& own : stops) {
    Route route = {.vehicle = Size(plan.routes)};
    for (const int stop : own) route.visits.push_back({.stop = stop});
    plan.routes.push_back(route);
  }
  return plan;
}

void ForEachPlan(int stops, int vehicles, bool optional,
                 const std::function<void(const Plan&)>& visit) {
  std::vector<std::vector<int>> routes(vehicles);
  const std::function<void(int)> place = [&](int stop) {
    if (stop == stops) return visit(PlanOf(routes));
    if (optional) place(stop + 1);
    for (std::vector<int>& route : routes) {
      for (int position = 0; position <= Size(route); ++position) {
        route.insert(route.begin() + position, stop);
        place(stop + 1);
        route.erase(route.begin() + position);
      }
    }
  };
  place(0);
}

void ExpectProved(const Outcome& outcome, double optimum) {
  if (std::isinf(optimum)) {
    EXPECT_EQ(outcome.status, Status::kInfeasible);
    EXPECT_FALSE(outcome.obstacles.empty());
    return;
  }
  ASSERT_EQ(outcome.status, Status::kOptimal);
  EXPECT_NEAR(outcome.best->objective, optimum, Tolerance(optimum));
}

void ExpectReached(const Outcome& outcome, Sense sense, double optimum) {
  if (std::isinf(optimum)) {
    EXPECT_EQ(outcome.best, nullptr);
    EXPECT_FALSE(outcome.obstacles.empty());
    return;
  }
  ASSERT_NE(outcome.best, nullptr);
  EXPECT_NEAR(outcome.best->objective, optimum, Tolerance(optimum));
  const double excess = outcome.bound.value_or(optimum) - optimum;
  EXPECT_LE(sense == Sense::kMinimise ? excess : -excess, Tolerance(optimum));
}

}  // namespace rondo
