#include "solvers/fleet/squeezing.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

void LoadBest(Crew& crew, Mode mode) {
  const Sequences& routes = crew.best().routes;
  const Region whole = WholePlan(crew.instance(), routes);
  crew.team().ForEach(
      [&](int member) { crew.walker(member).Load(routes, whole, mode); });
}

// Returns whether a walker got to a plan with no more shortfall than `goal`.
// It gives up sooner unless a walker has come within a few tasks of that.
bool Squeeze(Crew& crew, double goal, const Round& round, double until) {
  const int absent_at_goal =
      crew.best().rank.shortfall > 0
          ? Size(crew.walker(0).routes().absent_required())
          : 0;
  const double patience = round.Progress() + tuning::kSqueezePatience;
  bool close = false;
  const double temperature = tuning::kSqueezeLegs * crew.leg();
  bool reached = false;
  while (!reached &&
         round.Progress() < (close ? until : std::min(until, patience))) {
    crew.Walk(tuning::kSqueezeEpoch, temperature);
    for (int member = 0; member < crew.size(); ++member) {
      const Walker& walker = crew.walker(member);
      crew.Collect(walker);
      close |= Size(walker.routes().absent_required()) <=
               absent_at_goal + tuning::kCloseTasks;
      reached |= CompareShortfalls(walker.guide().shortfall, goal) <= 0;
    }
  }
  return reached;
}

// The used vehicles that are worth doing without, those with the fewest calls
// first.
std::vector<int> CostlyVehicles(const Routes& routes, double leg) {
  const std::vector<int>& used = routes.roster().used();
  const double mean_route = leg * routes.totals().calls / Size(used);
  double spare_room = 0;
  for (const int vehicle : used)
    spare_room += routes[vehicle].vehicle->room - routes[vehicle].demand;
  std::vector<int> costly;
  for (const int vehicle : used) {
    const Vehicle& type = *routes[vehicle].vehicle;
    if (type.costs.fixed > tuning::kDominantFixedCost * mean_route &&
        type.locked.empty() && !type.underway && spare_room >= type.room)
      costly.push_back(vehicle);
  }
  std::ranges::sort(costly, {}, [&](int vehicle) {
    return std::pair(routes[vehicle].calls, vehicle);
  });
  return costly;
}

}  // namespace

void SqueezeInAbsentTasks(Crew& crew, double goal, const Round& round,
                          double until) {
  LoadBest(crew, Mode::kSqueeze);
  Squeeze(crew, goal, round, until);
}

void ReduceFleet(Crew& crew, const Round& round, double until) {
  while (crew.instance().has_fixed_costs && round.Progress() < until) {
    const Rank before = crew.best().rank;
    LoadBest(crew, Mode::kSqueezeUsed);
    const Routes& routes = crew.walker(0).routes();
    if (routes.totals().used < 2) return;
    const std::vector<int> costly = CostlyVehicles(routes, crew.leg());
    if (costly.empty()) return;
    for (int member = 0; member < crew.size(); ++member)
      crew.walker(member).Dissolve(costly[member % Size(costly)]);
    if (!Squeeze(crew, before.shortfall, round, until) ||
        !crew.best().rank.Beats(before))
      return;
  }
}

}  // namespace rondo::fleet
