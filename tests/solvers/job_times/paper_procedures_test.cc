#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include "gtest/gtest.h"
#include "solvers/job_times/evaluator.h"
#include "solvers/job_times/solve.h"
#include "tests/solvers/support.h"

namespace rondo::job_times {
namespace {

constexpr int kSites = 14;
constexpr int kModels = 20;

// Fractions keep ties away. Site i is at location i + 1.
Model ScatteredSites(int seed) {
  Random random(seed);
  Plane plane;
  for (int location = 0; location <= kSites; ++location) {
    plane.x.push_back(100 * random.Fraction());
    plane.y.push_back(100 * random.Fraction());
  }
  Model model = {.travel = Travel(plane), .jobs = kSites};
  for (int site = 0; site < kSites; ++site) {
    model.locations.push_back(site + 1);
    for (int job = 0; job < kSites; ++job) {
      model.durations.push_back(150 + 200 * random.Fraction());
    }
  }
  return model;
}

// What a procedure has constructed, and what it has made of that.
struct Stages {
  Evaluation first;
  Evaluation last;
};

Stages RunProcedure(const Model& model, Algorithm algorithm) {
  std::vector<Evaluation> plans;
  RunOn(
      1,
      {.evaluate = [&](const Plan& plan) { return Evaluate(model, plan); },
       .on_incumbent = [&](const Outcome& now) { plans.push_back(*now.best); }},
      [&](rondo::Run& run) { Solve(model, algorithm, nullptr, run); });
  return {plans.at(0), plans.back()};
}

Evaluation WithJobsInReverse(const Model& model,
                             const std::vector<int>& sites) {
  Plan plan = PlanOf({sites});
  std::vector<int> left(model.jobs);
  std::iota(left.begin(), left.end(), 0);
  for (int p = kSites - 1; p >= 0; --p) {
    const int job = std::ranges::min(
        left, {}, [&](int other) { return model.Duration(sites[p], other); });
    plan.routes[0].visits[p].job = job;
    std::erase(left, job);
  }
  return Evaluate(model, plan);
}

double TourLength(const Evaluation& plan) {
  return plan.plan.routes[0].totals.travel_time;
}

// One from each location, turned to begin at the depot.
std::vector<Evaluation> NearestNeighbourCycles(const Model& model) {
  std::vector<Evaluation> cycles;
  for (int start = 0; start <= kSites; ++start) {
    std::vector<int> cycle(kSites + 1);
    std::iota(cycle.begin(), cycle.end(), 0);
    std::swap(cycle[0], cycle[start]);
    for (auto next = cycle.begin() + 1; next != cycle.end(); ++next) {
      std::ranges::sort(next, cycle.end(), {}, [&](int location) {
        return model.travel.Time(next[-1], location);
      });
    }
    std::ranges::rotate(cycle, std::ranges::find(cycle, 0));
    cycle.erase(cycle.begin());
    for (int& location : cycle) --location;
    cycles.push_back(WithJobsInReverse(model, cycle));
  }
  return cycles;
}

std::vector<Evaluation> Reversals(const Model& model, const Evaluation& plan) {
  std::vector<Evaluation> reversals;
  for (int first = 0; first < kSites; ++first) {
    for (int last = first + 1; last < kSites; ++last) {
      std::vector<int> sites = Stops(plan.plan)[0];
      std::reverse(sites.begin() + first, sites.begin() + last + 1);
      reversals.push_back(WithJobsInReverse(model, sites));
    }
  }
  return reversals;
}

TEST(JobTimesProcedures, OneAndThreeStartFromTheCycleOfLeastMakespan) {
  for (int seed = 0; seed < kModels; ++seed) {
    const Model model = ScatteredSites(seed);
    const Evaluation best = std::ranges::min(NearestNeighbourCycles(model), {},
                                             &Evaluation::objective);
    for (const Algorithm algorithm :
         {Algorithm::kProcedure1, Algorithm::kProcedure3}) {
      EXPECT_EQ(RunProcedure(model, algorithm).first.objective, best.objective)
          << seed;
    }
  }
}

TEST(JobTimesProcedures, TwoStartsFromATourThatNoReversalShortens) {
  for (int seed = 0; seed < kModels; ++seed) {
    const Model model = ScatteredSites(seed);
    const Evaluation first = RunProcedure(model, Algorithm::kProcedure2).first;
    for (const auto& rivals :
         {NearestNeighbourCycles(model), Reversals(model, first)}) {
      for (const Evaluation& rival : rivals) {
        EXPECT_GE(TourLength(rival), TourLength(first) - kSlack) << seed;
      }
    }
  }
}

TEST(JobTimesProcedures, TwoEndsWhenNoLaterSiteCanHelpTheCriticalOne) {
  for (int seed = 0; seed < kModels; ++seed) {
    const Model model = ScatteredSites(seed);
    const Evaluation last = RunProcedure(model, Algorithm::kProcedure2).last;
    const std::vector<Visit>& visits = last.plan.routes[0].visits;
    const auto critical = std::ranges::max_element(visits, {}, &Visit::end);
    for (auto later = critical + 1; later != visits.end(); ++later) {
      EXPECT_GE(
          std::max(critical->start + model.Duration(critical->stop, later->job),
                   later->start + model.Duration(later->stop, critical->job)),
          critical->end)
          << seed;
    }
  }
}

TEST(JobTimesProcedures, FourStartsFromATourThatEndsFarthestAway) {
  for (int seed = 0; seed < kModels; ++seed) {
    const Model model = ScatteredSites(seed);
    const Evaluation first = RunProcedure(model, Algorithm::kProcedure4).first;
    EXPECT_EQ(first.plan.routes[0].visits.back().location,
              std::ranges::max(model.locations, {},
                               [&](int location) {
                                 return model.travel.Time(model.depot,
                                                          location);
                               }))
        << seed;
  }
}

TEST(JobTimesProcedures, TheOthersEndWhenNoShorterTourEndsSooner) {
  using enum Algorithm;
  for (int seed = 0; seed < kModels; ++seed) {
    const Model model = ScatteredSites(seed);
    for (const Algorithm algorithm : {kProcedure1, kProcedure3, kProcedure4}) {
      const Evaluation last = RunProcedure(model, algorithm).last;
      for (const Evaluation& rival : Reversals(model, last)) {
        EXPECT_FALSE(TourLength(rival) < TourLength(last) - kSlack &&
                     rival.objective < last.objective - kSlack)
            << seed;
      }
    }
  }
}

TEST(JobTimesProcedures, EachImprovesOnItsStartAndDiffersFromTheOthers) {
  using enum Algorithm;
  std::set<double> totals;
  for (const Algorithm algorithm :
       {kProcedure1, kProcedure2, kProcedure3, kProcedure4}) {
    double first = 0;
    double last = 0;
    for (int seed = 0; seed < kModels; ++seed) {
      const Stages stages = RunProcedure(ScatteredSites(seed), algorithm);
      first += stages.first.objective;
      last += stages.last.objective;
    }
    EXPECT_LT(last, first);
    totals.insert(last);
  }
  EXPECT_EQ(totals.size(), 4);
}

}  // namespace
}  // namespace rondo::job_times
