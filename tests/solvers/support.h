#ifndef RONDO_TESTS_SOLVERS_SUPPORT_H_
#define RONDO_TESTS_SOLVERS_SUPPORT_H_

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/core/run.h"
#include "solvers/core/travel.h"

namespace rondo {

// Any kind of travel, with ties and shared places. A matrix is asymmetric,
// breaks the triangle inequality and may lack legs.
Travel RandomTravel(int locations, Random& random);

// Whole coordinates from 0 to `side`.
Travel RandomPlane(int locations, int side, Random& random);

enum class Shape : uint8_t { kAny, kLine, kRiver, kCircle, kTree, kConvex };

// With fractions, ties and zero lengths. A river is a line that is slower one
// way.
Travel RandomSpace(Shape shape, int locations, Random& random);

Travel AsMatrix(const Travel& travel);

// Calls `solve` with a run that has a team of `threads`.
Outcome RunOn(int threads, Run::Setup setup,
              const std::function<void(Run&)>& solve);

// The stops of each route, in order.
std::vector<std::vector<int>> Stops(const Plan& plan);

// Route r is vehicle r's.
Plan PlanOf(const std::vector<std::vector<int>>& stops);

// Calls `visit` with every way to order the stops on the vehicles. If they are
// `optional`, any may be left out.
void ForEachPlan(int stops, int vehicles, bool optional,
                 const std::function<void(const Plan&)>& visit);

// The best objective of all those plans; infinite if none is feasible.
template <typename Model>
double Exhaust(const Model& model, Sense sense, int stops, int vehicles,
               bool optional) {
  const double sign = sense == Sense::kMinimise ? 1 : -1;
  double best = kInfinity;
  ForEachPlan(stops, vehicles, optional, [&](const Plan& plan) {
    const Evaluation evaluation = Evaluate(model, plan);
    if (evaluation.feasible())
      best = std::min(best, sign * evaluation.objective);
  });
  return sign * best;
}

struct Trial {
  Limits limits;
  int threads = 1;
  uint64_t seed = 0;
  const Plan* initial = nullptr;
};

// Solves with the Evaluate and Solve of the model's own namespace.
template <typename Model, typename Algorithm>
Outcome Try(const Model& model, Sense sense, Algorithm algorithm,
            const Trial& trial = {}) {
  return RunOn(
      trial.threads,
      {.sense = sense,
       .limits = trial.limits,
       .seed = trial.seed,
       .evaluate = [&](const Plan& plan) { return Evaluate(model, plan); }},
      [&](Run& run) { Solve(model, algorithm, trial.initial, run); });
}

// Expects a proof of `optimum`, which is infinite if there is no plan.
void ExpectProved(const Outcome& outcome, double optimum);

// Expects a plan worth `optimum`, or none if that is infinite, and a bound that
// does not pass it.
void ExpectReached(const Outcome& outcome, Sense sense, double optimum);

}  // namespace rondo

#endif  // RONDO_TESTS_SOLVERS_SUPPORT_H_
