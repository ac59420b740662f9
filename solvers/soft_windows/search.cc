#include "solvers/soft_windows/search.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "solvers/search/anneal.h"
#include "solvers/search/breeder.h"
#include "solvers/search/graph.h"
#include "solvers/search/iterate.h"
#include "solvers/soft_windows/dynasearch.h"
#include "solvers/soft_windows/time_bound.h"

namespace rondo::soft_windows {
namespace {

// The first temperature is the sum of these shares of a stop's mean cost, of
// the cost of being late by a typical leg and service, and of the cost of that
// leg.
constexpr double kShareOfStopCost = 0.2;
constexpr double kShareOfLateness = 0.3;
constexpr double kShareOfLegCost = 0.5;
// It is at least this share of the cost of a broken limit.
constexpr double kShareOfPenalty = 1e-12;
// The last temperature, and that of breeding, as shares of the first.
constexpr double kLastTemperatureShare = 0.1;
constexpr double kBreedingTemperatureShare = 0.2;

// A round with more steps a stop than this cools more plans side by side.
constexpr double kStepsPerPlanAndStop = 10;
// This share of a round's plans is built afresh, unless there are so many stops
// that such a plan cannot catch up with the best.
constexpr double kShareRestarted = 0.9;
constexpr int kMostRestarted = 150;

// Breeding takes over after these rounds, if a thread can afford this many
// steps times the square of the stops.
constexpr int kRoundsBeforeBreeding = 4;
constexpr int64_t kLeastBreedingSteps = 50;
constexpr double kBreedingShiftChance = 0.6;

// A pass of dynasearch looks at every pair of stops.
constexpr int kMostStopsForDynasearch = 1000;
// With no limit given, it ends after this many fruitless descents a stop.
constexpr int64_t kFruitlessDescentsPerStop = 5;

// Under an iteration limit, the steps of annealing and the descents of
// dynasearch between two pieces of work on the bound.
constexpr int64_t kStepsPerPiece = 10'000;
constexpr int64_t kDescentsPerPiece = 1000;

// About what a small step in the wrong direction costs.
double FirstTemperature(const Instance& instance, const Run& run) {
  double weight = 0;
  double time = TypicalLeg(instance.legs);
  for (const Stop& stop : instance.model.stops) {
    weight += stop.tardiness_weight / instance.stops();
    time += stop.service_time / instance.stops();
  }
  const double cost = run.best() != nullptr ? run.best()->objective : 0;
  const double leg = instance.distances ? TypicalLeg(*instance.distances) : 0;
  return std::max(kShareOfStopCost * cost / instance.stops() +
                      kShareOfLateness * weight * time +
                      kShareOfLegCost * instance.model.distance_weight * leg,
                  kShareOfPenalty * instance.penalty);
}

// A single route goes on to breeding, if the pace of the first rounds shows
// that the budget is ample for it.
void AnnealAndBreed(const Walkers& walkers, FleetSolution start,
                    const Sequences& hints, Run& run) {
  const Instance& instance = walkers.instance;
  const int stops = instance.stops();
  const double hot = FirstTemperature(instance, run);
  Annealer<RouteWalker> annealer(
      run,
      {.hot = hot,
       .cold = kLastTemperatureShare * hot,
       .first_round = kFirstRoundPerStop * stops,
       .steps_per_plan = kStepsPerPlanAndStop * stops,
       .fresh = stops <= kMostRestarted ? kShareRestarted : 0},
      std::move(start), [&] { return walkers.Make(); });
  // With loads, a child might overload the vehicle.
  if (instance.vehicles() > 1 || instance.has_loads) return annealer.Search();
  annealer.Search([&](int round) {
    const Budget& budget = run.budget();
    const int64_t needed = kLeastBreedingSteps * stops * stops;
    const double affordable = static_cast<double>(budget.iterations()) /
                              run.team().size() / budget.Used();
    if (round != kRoundsBeforeBreeding ||
        affordable < static_cast<double>(needed))
      return;
    Iterate(run, /*patience=*/needed, [&] {
      return std::make_unique<Breeder<RouteWalker>>(
          walkers.Make(kBreedingShiftChance), annealer.best(),
          kBreedingTemperatureShare * hot, hints);
    });
  });
}

}  // namespace

Sequences ByDueTime(const Instance& instance) {
  const Model& model = instance.model;
  std::vector<int> stops(instance.stops());
  std::iota(stops.begin(), stops.end(), 0);
  std::ranges::stable_sort(stops, {}, [&](int stop) {
    return std::min(instance.dues[stop].soft.end, instance.dues[stop].hard.end);
  });
  Sequences routes(instance.vehicles());
  std::vector<double> room = model.capacities;
  std::vector<double> busy(routes.size());
  for (const int stop : stops) {
    const double load =
        std::max(model.stops[stop].delivery, model.stops[stop].pickup);
    int best = 0;
    for (int v = 1; v < Size(routes); ++v) {
      if (std::pair(room[v] < load, busy[v]) <
          std::pair(room[best] < load, busy[best])) {
        best = v;
      }
    }
    const int at =
        routes[best].empty() ? instance.depot() : routes[best].back();
    busy[best] += instance.legs(at, stop) + instance.service[stop];
    room[best] -= load;
    routes[best].push_back(stop);
  }
  return routes;
}

fleet::Style StyleOfSearch(const Instance& instance) {
  // Stops that are near in space are seldom near in time, so strings are short.
  constexpr int kStopsRemoved = 4;
  constexpr double kSameRouteChance = 0.2;
  constexpr double kRejoinChance = 0.2;
  const bool alone = instance.vehicles() == 1;
  return fleet::OwnRulesStyle(
      {.mean_removed = kStopsRemoved,
       .longest = kStopsRemoved,
       .same_route_chance = alone ? 1 : kSameRouteChance,
       .rejoin_chance = alone ? 0 : kRejoinChance});
}

std::unique_ptr<RouteWalker> Walkers::Make(double shift_chance) const {
  return std::make_unique<RouteWalker>(
      Policy(instance, idles), setup, budget,
      fleet::Resequencing{.shift_chance = shift_chance});
}

void Search(const Walkers& walkers, FleetSolution start, Run& run) {
  const Instance& instance = walkers.instance;
  const std::optional<std::vector<MachineJob>> jobs =
      instance.stops() <= kMostStopsForDynasearch &&
              Size(start.routes[0]) == instance.stops()
          ? AsMachineJobs(instance)
          : std::nullopt;
  TimeBound bound(instance);
  const Bounding bounding(run, bound,
                          jobs ? kDescentsPerPiece : kStepsPerPiece);
  if (!jobs)
    return AnnealAndBreed(walkers, std::move(start), bound.paths_seen(), run);
  std::vector<MachineJob> sequence;
  for (const int stop : start.routes[0]) sequence.push_back((*jobs)[stop]);
  Iterate(run, kFruitlessDescentsPerStop * instance.stops(),
          [&] { return std::make_unique<Dynasearch>(sequence, run.budget()); });
}

}  // namespace rondo::soft_windows
