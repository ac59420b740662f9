#include "solvers/job_times/solve.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "gtest/gtest.h"
#include "solvers/job_times/evaluator.h"
#include "tests/solvers/awkward.h"
#include "tests/solvers/support.h"
namespace rondo::job_times {
namespace {

Model RandomModel(int sites, Random& random) {
  Model model = {.travel = RandomTravel(sites + 1, random),
                 .jobs = sites + random.Below(2)};
  const double barred = random.Chance(0.3) ? 0.4 : 0;
  for (int site = 0; site < sites; ++site) {
    model.locations.push_back(random.Below(sites + 1));
    for (int job = 0; job < model.jobs; ++job) {
      model.durations.push_back(random.Chance(barred) ? kInfinity
                                                      : 0.5 * random.Below(80));
    }
  }
  return model;
}

// Over every assignment of jobs to the route.
double BestJobs(const Model& model, Plan plan) {
  std::vector<int> jobs(model.jobs);
  std::iota(jobs.begin(), jobs.end(), 0);
  double best = kInfinity;
  do {
    for (Visit& visit : plan.routes[0].visits) visit.job = jobs[visit.stop];
    const Evaluation evaluation = Evaluate(model, plan);
    if (evaluation.feasible()) best = std::min(best, evaluation.objective);
  } while (std::ranges::next_permutation(jobs).found);
  return best;
}

TEST(JobTimes, EachMethodMeetsExhaustiveSearch) {
  using enum Algorithm;
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    const Model model = RandomModel(random.Between(1, 4), random);
    double optimum = kInfinity;
    ForEachPlan(model.sites(), 1, /*optional=*/false, [&](const Plan& plan) {
      const double best = BestJobs(model, plan);
      const Evaluation chosen = Evaluate(model, plan);
      EXPECT_EQ(chosen.feasible() ? chosen.objective : kInfinity, best);
      optimum = std::min(optimum, best);
    });
    ExpectProved(Try(model, Sense::kMinimise, kBranchAndBound), optimum);
    ExpectProved(Try(model, Sense::kMinimise, kMip), optimum);
  }
}

TEST(JobTimes, TheSearchMeetsBranchAndBound) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const Model model = RandomModel(random.Between(3, 9), random);
    const Outcome exact =
        Try(model, Sense::kMinimise, Algorithm::kBranchAndBound);
    ExpectReached(Try(model, Sense::kMinimise, Algorithm::kSearch,
                      {.limits = {.iterations = 2000}}),
                  Sense::kMinimise,
                  exact.best ? exact.best->objective : kInfinity);
  }
}

TEST(JobTimes, NothingFalseIsSaidOfAwkwardNumbers) {
  using enum Algorithm;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomModel(random.Between(2, 5), random);
    if (random.Chance(0.7)) model.travel = MakeAwkward(model.travel, random);
    AwkwardNumbers awkward(random);
    for (double& duration : model.durations) duration = awkward(duration);
    const double optimum =
        Exhaust(model, Sense::kMinimise, model.sites(), 1, /*optional=*/false);
    for (const Algorithm algorithm : {kBranchAndBound, kMip, kProcedure1,
                                      kProcedure2, kProcedure3, kProcedure4}) {
      const Outcome outcome = Try(model, Sense::kMinimise, algorithm);
      ExpectNothingFalse(outcome, Sense::kMinimise, optimum);
      if (algorithm == kBranchAndBound) {
        EXPECT_EQ(outcome.stop_reason, StopReason::kProved);
      }
    }
  }
}

}  // namespace
}  // namespace rondo::job_times
