#include "solvers/repairman/solve.h"

#include "gtest/gtest.h"
#include "solvers/repairman/evaluator.h"
#include "tests/solvers/support.h"

namespace rondo::repairman {
namespace {

using enum Algorithm;

// Each rule is present in a few of the models, so that many are special cases.
Model RandomModel(Travel travel, Random& random) {
  Model model = {.travel = std::move(travel)};
  const auto place = [&] { return random.Below(model.travel.size()); };
  const int weights = random.Below(4);
  const double service = random.Chance(0.25) ? 1.5 : 0;
  const double release = random.Chance(0.25) ? random.Below(20) : -kInfinity;
  const bool deadlines = random.Chance(0.25);
  const bool uneven = random.Chance(0.1);
  for (int i = random.Between(1, 5); i > 0; --i) {
    const double weight =
        random.Below(4) * (weights == 2 ? 1 : random.Fraction());
    model.customers.push_back(
        {.location = place(),
         .profit = 0.7 * random.Between(-5, 90),
         .weight = weights < 2 ? 1 : weight,
         .service_time = uneven ? random.Below(5) : service,
         .window = {uneven ? random.Below(20) : release,
                    deadlines ? random.Between(20, 50) : kInfinity},
         .required = random.Chance(0.15)});
  }
  const double speed = random.Between(1, 2);
  for (int i = random.Chance(0.6) ? 1 : random.Between(2, 3); i > 0; --i) {
    model.servers.push_back(
        {place(), uneven ? random.Between(1, 3) : speed, random.Chance(0.1)});
  }
  if (random.Chance(0.2)) model.election_day = random.Between(10, 60);
  return model;
}

double Optimum(const Model& model) {
  return Exhaust(model, Sense::kMaximise, Size(model.customers),
                 Size(model.servers), /*optional=*/true);
}

TEST(Repairman, EachSpecialCaseMeetsExhaustiveSearch) {
  Random random(1);
  for (const auto& [shape, algorithm] : {std::pair(Shape::kLine, kLine),
                                         {Shape::kRiver, kLine},
                                         {Shape::kCircle, kLine},
                                         {Shape::kTree, kDoubleStar}}) {
    for (int solved = 0; solved < 250;) {
      const Model model = RandomModel(RandomSpace(shape, 7, random), random);
      if (Refuse(model, algorithm)) continue;
      SCOPED_TRACE(testing::Message()
                   << ++solved << " " << static_cast<int>(shape));
      ExpectProved(Try(model, Sense::kMaximise, algorithm), Optimum(model));
    }
  }
}

TEST(Repairman, TheGeneralMethodsMeetExhaustiveSearch) {
  Random random(2);
  for (int trial = 0; trial < 150; ++trial) {
    SCOPED_TRACE(trial);
    Model model = RandomModel(RandomTravel(7, random), random);
    ExpectProved(Try(model, Sense::kMaximise, kDynamicProgram), Optimum(model));
    model.travel = RandomPlane(7, 15, random);
    ExpectReached(
        Try(model, Sense::kMaximise, kSearch, {.limits = {.iterations = 2000}}),
        Sense::kMaximise, Optimum(model));
  }
}

}  // namespace
}  // namespace rondo::repairman
