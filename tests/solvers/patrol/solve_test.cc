#include "solvers/patrol/solve.h"

#include <functional>

#include "gtest/gtest.h"
#include "solvers/patrol/evaluator.h"
#include "tests/solvers/support.h"

namespace rondo::patrol {
namespace {

using enum Algorithm;

Model RandomModel(Shape shape, int sites, Random& random) {
  Model model = {.travel = RandomSpace(shape, sites + 2, random)};
  for (int i = 0; i < sites; ++i) {
    model.sites.push_back({random.Below(sites + 2), 0.7 * random.Below(40),
                           0.5 * random.Below(6)});
  }
  if (random.Chance(0.7)) model.servers = random.Between(1, 3);
  return model;
}

Sense SenseOf(const Model& model) {
  return model.servers ? Sense::kMaximise : Sense::kMinimise;
}

double ByStates(const Model& model) {
  const Outcome outcome = Try(model, SenseOf(model), kStates);
  EXPECT_EQ(outcome.status, Status::kOptimal);
  return outcome.best->objective;
}

TEST(Patrol, TheSearchOverStatesMeetsAllShortCycles) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    Model model = RandomModel(Shape::kTree, 4, random);
    model.servers = 1;
    double best = 0;
    std::vector<int> cycle;
    const std::function<void()> extend = [&] {
      const Evaluation evaluation = Evaluate(model, PlanOf({cycle}));
      if (evaluation.feasible()) best = std::max(best, evaluation.objective);
      for (int site = 0; site < 4 && cycle.size() < 7; ++site) {
        if (!cycle.empty() && (site == cycle.back() || site < cycle.front()))
          continue;
        cycle.push_back(site);
        extend();
        cycle.pop_back();
      }
    };
    extend();
    EXPECT_EQ(ByStates(model), best) << trial;
  }
}

TEST(Patrol, BeatsMeetTheSearchOverStates) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    for (const Shape shape : {Shape::kLine, Shape::kRiver, Shape::kCircle}) {
      SCOPED_TRACE(testing::Message()
                   << trial << " " << static_cast<int>(shape));
      const Model model = RandomModel(shape, random.Between(1, 6), random);
      ExpectProved(Try(model, SenseOf(model), kLine), ByStates(model));
    }
  }
}

TEST(Patrol, SubtreesMeetTheSearchOverStates) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    Model model = RandomModel(Shape::kTree, random.Between(1, 6), random);
    model.servers = 1;
    for (Site& site : model.sites) site.max_gap = model.sites[0].max_gap;
    ExpectProved(Try(model, Sense::kMaximise, kTree), ByStates(model));
  }
}

TEST(Patrol, TheSearchMeetsTheSearchOverStates) {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const Model model =
        RandomModel(trial % 2 == 0 ? Shape::kTree : Shape::kConvex, 6, random);
    ExpectReached(
        Try(model, SenseOf(model), kSearch, {.limits = {.iterations = 2000}}),
        SenseOf(model), ByStates(model));
  }
}

}  // namespace
}  // namespace rondo::patrol
