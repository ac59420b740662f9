#include "solvers/repairman/solve.h"

#include <array>
#include <map>
#include <string>

#include "gtest/gtest.h"
#include "solvers/repairman/evaluator.h"
#include "tests/solvers/awkward.h"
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

// Many customers and often the server share the four leaves of two hubs.
TEST(Repairman, ADoubleStarMayHaveSharedLeaves) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<double> lengths(6);
    for (double& length : lengths) length = 0.7 * random.Between(1, 9);
    Model model = {.travel = Travel(Tree({-1, 0, 0, 0, 1, 1}, lengths)),
                   .servers = {{.location = random.Below(6)}}};
    if (random.Chance(0.3)) model.travel = AsMatrix(model.travel);
    const double service = random.Chance(0.5) ? 1.5 : 0;
    for (int i = 0; i < 6; ++i) {
      model.customers.push_back({.location = random.Between(1, 5),
                                 .profit = 1.0 * random.Between(-5, 90),
                                 .weight = 2,
                                 .service_time = service,
                                 .required = random.Chance(0.15)});
    }
    ASSERT_FALSE(Refuse(model, kDoubleStar));
    ExpectProved(Try(model, Sense::kMaximise, kDoubleStar),
                 Try(model, Sense::kMaximise, kDynamicProgram).best->objective);
  }
}

// Values that are equal often stay so, to keep the special cases.
void MakeNumbersAwkward(Model& model, Random& random) {
  if (random.Chance(0.7)) model.travel = MakeAwkward(model.travel, random);
  AwkwardNumbers profits(random);
  AwkwardNumbers weights(random);
  AwkwardNumbers times(random);
  for (Customer& customer : model.customers) {
    customer.profit = profits(customer.profit);
    customer.weight = weights(customer.weight);
    customer.service_time = times(customer.service_time);
    customer.window.end = times(customer.window.end);
    customer.window.start =
        std::min(times(customer.window.start), customer.window.end);
  }
  if (model.election_day) model.election_day = times(*model.election_day);
}

TEST(Repairman, NothingFalseIsSaidOfAwkwardNumbers) {
  constexpr std::array kShapes = {Shape::kAny, Shape::kLine, Shape::kRiver,
                                  Shape::kCircle, Shape::kTree};
  std::map<std::string, int> proofs;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model =
        RandomModel(RandomSpace(random.Pick(kShapes), 6, random), random);
    if (model.customers.size() > 4) model.customers.resize(4);
    MakeNumbersAwkward(model, random);
    const double optimum = Optimum(model);
    for (const Algorithm algorithm :
         {kLine, kDoubleStar, kDynamicProgram, kSearch}) {
      if (Refuse(model, algorithm)) continue;
      const Outcome outcome =
          Try(model, Sense::kMaximise, algorithm, {{.iterations = 1}});
      ExpectNothingFalse(outcome, Sense::kMaximise, optimum);
      proofs[outcome.algorithm] += int{outcome.status == Status::kOptimal};
    }
  }
  for (const char* method : {"line", "double-star", "dynamic-program"}) {
    EXPECT_GT(proofs[method], 50) << method;
  }
}

}  // namespace
}  // namespace rondo::repairman
