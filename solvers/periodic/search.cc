#include "solvers/periodic/search.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "solvers/periodic/obstacles.h"
#include "solvers/periodic/walker.h"
#include "solvers/search/anneal.h"

namespace rondo::periodic {
namespace {

// A first plan is not begun if it would make the answer later than this.
constexpr Seconds kLongestDelay{0.1};

// A part needs enough routes and stops to trade among.
int MostParts(const Instance& instance, const Sequences& routes) {
  if (!instance.IsOneLargeDay()) return 1;
  const int idle = static_cast<int>(std::ranges::count_if(
      routes, [](const auto& route) { return route.empty(); }));
  return std::max(1,
                  std::min((Size(routes) - idle) / 6, instance.visits / 100));
}

// Which of the time limit and the deadline comes first.
StopReason NearestEnd(const Budget& budget) {
  const Limits& limits = budget.limits();
  const Seconds left =
      limits.time.value_or(Budget::kDefaultTime) - budget.elapsed();
  return limits.deadline && *limits.deadline < Now() + left
             ? StopReason::kDeadline
             : StopReason::kTimeLimit;
}

}  // namespace

void Search(const Model& model, const Plan* initial, Run& run) {
  const Budget& budget = run.budget();
  const Instance instance(model, budget);
  if (instance.visits == 0) {
    run.Offer({});
    return run.ProveOptimal();
  }
  if (instance.HandlingTime() >
      std::max(budget.allowance() - budget.elapsed(), Seconds(0)) +
          kLongestDelay) {
    run.Warn("the time left is too short for a plan of " +
             std::to_string(instance.visits) + " visits");
    return budget.Stop(NearestEnd(budget));
  }
  const Neighbours neighbours =
      Neighbours::Find(instance.distances, {.nearest = 64}, budget)
          .value_or(Neighbours());
  const auto make_walker = [&] {
    return std::make_unique<RoundsWalker>(instance, neighbours, budget);
  };
  const auto builder = make_walker();
  FleetSolution start = builder->Build(initial, run);
  if (!builder->HasTimeForAPlan()) return budget.Stop(NearestEnd(budget));

  std::vector<Violation> obstacles;
  if (run.best() == nullptr) obstacles = Obstacles(instance);
  // The mean leg knows of the drives between clusters. Missing legs would swamp
  // it.
  const double leg =
      std::clamp(builder->distance() / instance.visits,
                 instance.typical_leg / 4, 20 * instance.typical_leg);
  const Schedule schedule{
      .hot = 0.8 * leg,
      .cold = (instance.IsOneLargeDay() ? 0.025 : 0.04) * leg,
      .first_round = std::max(2000.0, 4.0 * instance.visits),
      .steps_a_plan = 1.0 * instance.visits * instance.visits,
      .fresh = instance.IsLarge() ? 0 : 0.5,
      .most_parts = MostParts(instance, start.routes)};
  Annealer<RoundsWalker> annealer(run, schedule, std::move(start), make_walker);
  if (obstacles.empty()) return annealer.Search();
  annealer.Polish();  // For a plan that breaks little else.
  run.ProveInfeasible(std::move(obstacles));
}

}  // namespace rondo::periodic
