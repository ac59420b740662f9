#include "solvers/core/run.h"

#include <stdexcept>
#include <stop_token>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "tests/solvers/support.h"

namespace rondo {
namespace {

using Solving = ::rondo::Run;  // In a test, Run names the test's own method.

// A plan is worth its first stop, and breaks a rule if it has a second.
Solving::Setup Toy(Sense sense, Limits limits = {}) {
  return {.sense = sense, .limits = limits, .evaluate = [](const Plan& plan) {
            const std::vector<int> stops = Stops(plan)[0];
            Evaluation result = {.objective = 1.0 * stops[0]};
            if (stops.size() > 1) result.violations.push_back({"too_long"});
            return result;
          }};
}

TEST(Run, KeepsOnlyBetterFeasiblePlans) {
  Solving::Setup setup = Toy(Sense::kMaximise);
  std::vector<double> heard;
  setup.on_incumbent = [&](const Outcome& outcome) {
    heard.push_back(outcome.best->objective);
  };
  const Outcome outcome = RunOn(1, setup, [](Solving& run) {
    for (const int worth : {3, 2, 3, 5}) run.Offer(PlanOf({{worth}}));
    run.Offer(PlanOf({{9, 9}}));
  });
  EXPECT_THAT(heard, testing::ElementsAre(3, 5));
  EXPECT_EQ(outcome.status, Status::kFeasible);
  EXPECT_FALSE(outcome.bound);
}

TEST(Run, SaysWhatIsInTheWayWithoutAPlan) {
  const Outcome outcome = RunOn(1, Toy(Sense::kMinimise), [](Solving& run) {
    run.Offer(PlanOf({{1, 2}}));
  });
  EXPECT_EQ(outcome.status, Status::kNoPlanFound);
  ASSERT_EQ(outcome.obstacles.size(), 1);
  EXPECT_EQ(outcome.obstacles[0].rule, "too_long");
}

TEST(Run, StopsAtTheBoundTheGapOrTheTarget) {
  const auto reason = [](Limits limits, int worth) {
    return RunOn(1, Toy(Sense::kMinimise, limits),
                 [&](Solving& run) {
                   run.OfferBound(90);
                   run.OfferBound(80);
                   run.Offer(PlanOf({{worth}}));
                 })
        .stop_reason;
  };
  EXPECT_EQ(reason({}, 90), StopReason::kProved);
  EXPECT_EQ(reason({.relative_gap = 0.11}, 100), StopReason::kGapReached);
  EXPECT_EQ(reason({.relative_gap = 0.09}, 100), StopReason::kCompleted);
  EXPECT_EQ(reason({.target = 100}, 100), StopReason::kTargetReached);
}

// A plan is worth `base` plus `unit` times its first stop.
Solving::Setup ScaledToy(double base, double unit) {
  return {.evaluate = [=](const Plan& plan) {
    return Evaluation{.objective = base + unit * Stops(plan)[0][0]};
  }};
}

TEST(Run, SeesARealGapBesideHugeOrTinyValues) {
  for (const auto& [base, unit] : {std::pair(1e15, 1.0), {0.0, 1e-300}}) {
    const Outcome outcome = RunOn(1, ScaledToy(base, unit), [&](Solving& run) {
      run.OfferBound(base + unit);
      run.Offer(PlanOf({{3}}));
      run.Offer(PlanOf({{2}}));
    });
    EXPECT_EQ(outcome.status, Status::kFeasible);
    EXPECT_EQ(outcome.best->objective, base + 2 * unit);
  }
}

TEST(Run, DropsABoundThatAPlanBeats) {
  const Outcome later = RunOn(1, ScaledToy(1e9, 1), [](Solving& run) {
    run.OfferBound(1e9 + 1);
    run.Offer(PlanOf({{5}}));
    run.OfferBound(1e9 + 6);
  });
  EXPECT_EQ(later.status, Status::kFeasible);
  EXPECT_EQ(later.bound, 1e9 + 1);

  const Outcome earlier = RunOn(1, ScaledToy(1e9, 1), [](Solving& run) {
    run.OfferBound(1e9 + 6);
    run.Offer(PlanOf({{6}}));
    run.Offer(PlanOf({{5}}));
  });
  EXPECT_EQ(earlier.status, Status::kFeasible);
  EXPECT_EQ(earlier.stop_reason, StopReason::kCompleted);
  EXPECT_FALSE(earlier.bound);
}

TEST(RunDeathTest, AssertsThatABoundIsNotPlainlyFalse) {
  const auto solve = [](Solving& run) {
    run.Offer(PlanOf({{5}}));
    run.OfferBound(6);
  };
  EXPECT_DEBUG_DEATH(RunOn(1, Toy(Sense::kMinimise), solve), "advantage");
}

TEST(Budget, NamesTheLimitThatEndedIt) {
  const auto reason = [](Limits limits, const std::stop_token& cancel = {}) {
    Budget budget(limits, cancel);
    while (!budget.Spent()) budget.CountIterations(1);
    return budget.reason();
  };
  EXPECT_EQ(reason({.time = Seconds(0.001)}), StopReason::kTimeLimit);
  EXPECT_EQ(reason({.stall = Seconds(0.001)}), StopReason::kStalled);
  EXPECT_EQ(reason({.iterations = 5}), StopReason::kIterationLimit);
  EXPECT_EQ(reason({.deadline = Now()}), StopReason::kDeadline);
  const std::stop_source source;
  source.request_stop();
  EXPECT_EQ(reason({}, source.get_token()), StopReason::kCancelled);
}

TEST(Team, PassesOnAMembersExceptionAndWorksOn) {
  std::vector<int> calls(3);
  RunOn(3, Toy(Sense::kMinimise), [&](Solving& run) {
    EXPECT_THROW(run.team().ForEach([](int member) {
      if (member == 2) throw std::runtime_error("failed");
    }),
                 std::runtime_error);
    run.team().ForEach([&](int member) { ++calls[member]; });
  });
  EXPECT_THAT(calls, testing::Each(1));
}

}  // namespace
}  // namespace rondo
