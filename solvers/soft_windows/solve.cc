#include "solvers/soft_windows/solve.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "solvers/fleet/policy_walker.h"
#include "solvers/search/anneal.h"
#include "solvers/search/breeder.h"
#include "solvers/search/graph.h"
#include "solvers/search/iterate.h"
#include "solvers/soft_windows/bounds.h"
#include "solvers/soft_windows/exact.h"
#include "solvers/soft_windows/paper_scatter_search.h"
#include "solvers/soft_windows/policy.h"

namespace rondo::soft_windows {
namespace {

using RouteWalker = fleet::PolicyWalker<Policy>;

constexpr int kMostStopsByDefault = 8;
// Above this, inserting every stop into one route takes too long.
constexpr int kMostInserted = 1500;
// Above this, a plan built afresh cannot catch up with the best.
constexpr int kMostRestarted = 150;

// In the order of Algorithm.
constexpr std::array kNames = {"auto", "search", "enumeration",
                               "scatter-search", "asap-then-time"};

Algorithm Choose(const Model& model, Algorithm wanted) {
  const int stops = Size(model.stops);
  if (stops < 2) return Algorithm::kEnumeration;
  if (wanted != Algorithm::kAuto) return wanted;
  return stops <= kMostStopsByDefault ? Algorithm::kEnumeration
                                      : Algorithm::kSearch;
}

// Deals the stops out by due time, each to the first free vehicle with room.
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

// What a small step in the wrong direction costs.
double StepCost(const Instance& instance, const Run& run) {
  double weight = 0;
  double time = TypicalLeg(instance.legs);
  for (const Stop& stop : instance.model.stops) {
    weight += stop.tardiness_weight / instance.stops();
    time += stop.service_time / instance.stops();
  }
  const double cost = run.best() != nullptr ? run.best()->objective : 0;
  return std::max(
      0.2 * cost / instance.stops() + 0.3 * weight * time +
          (instance.distances ? 0.5 * instance.model.distance_weight *
                                    TypicalLeg(*instance.distances)
                              : 0),
      1e-12 * instance.penalty);
}

fleet::Style StyleOfSearch(const Instance& instance) {
  const bool alone = instance.vehicles() == 1;
  return fleet::OwnRulesStyle({.mean_removed = 4,
                               .longest = 4,
                               .same_route_chance = alone ? 1 : 0.2,
                               .rejoin_chance = alone ? 0 : 0.2});
}

struct Walkers {
  // `shift` is the share of steps that are random block moves.
  std::unique_ptr<RouteWalker> Make(double shift = 0.8) const {
    return std::make_unique<RouteWalker>(
        Policy(instance, idles), setup, budget,
        fleet::Resequencing{.shift_chance = shift});
  }

  const Instance& instance;
  const fleet::PolicySetup& setup;
  const Budget& budget;
  bool idles = false;
};

// Anneals. A single route goes on to breeding, if the pace of the first rounds
// shows that the budget is ample for it.
void Search(const Walkers& walkers, FleetSolution start, Run& run) {
  constexpr int kRoundsBeforeBreeding = 4;
  const Instance& instance = walkers.instance;
  const int stops = instance.stops();
  const double step = StepCost(instance, run);
  Annealer<RouteWalker> annealer(run,
                                 {.hot = step,
                                  .cold = 0.1 * step,
                                  .first_round = 10.0 * stops,
                                  .steps_a_plan = 10.0 * stops,
                                  .fresh = stops <= kMostRestarted ? 0.9 : 0},
                                 std::move(start),
                                 [&] { return walkers.Make(); });
  // With loads, a child might overload the vehicle.
  if (instance.vehicles() > 1 || instance.has_loads) return annealer.Search();
  annealer.Search([&](int round) {
    const Budget& budget = run.budget();
    const int64_t needed = int64_t{50} * stops * stops;  // Steps a thread.
    const double affordable = static_cast<double>(budget.iterations()) /
                              run.team().size() / budget.Used();
    if (round != kRoundsBeforeBreeding ||
        affordable < static_cast<double>(needed))
      return;
    Iterate(run, /*patience=*/needed, [&] {
      return std::make_unique<Breeder<RouteWalker>>(
          walkers.Make(0.4), annealer.best(), 0.2 * step);
    });
  });
}

}  // namespace

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm) {
  if (algorithm == Algorithm::kEnumeration) {
    return RefuseAbove(kMostExactStops, Size(model.stops), "stops");
  }
  if (algorithm == Algorithm::kScatterSearch && model.capacities.size() > 1) {
    return Refusal{"scatter search plans for one vehicle"};
  }
  return std::nullopt;
}

void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run) {
  const Budget& budget = run.budget();
  algorithm = Choose(model, algorithm);
  run.SetAlgorithm(kNames[static_cast<size_t>(algorithm)]);
  const Instance instance(model, budget);
  const Sequences by_due_time = ByDueTime(instance);
  run.Offer(ToPlan(by_due_time));
  if (model.stops.empty()) return run.ProveOptimal();
  if (run.Spent()) return;
  const std::vector<double> earliest = EarliestStarts(instance);
  if (auto obstacles = Obstacles(instance, earliest); !obstacles.empty()) {
    return run.ProveInfeasible(std::move(obstacles));
  }
  if (!run.Spent()) run.OfferBound(LowerBound(instance, earliest));
  const auto neighbours =
      Neighbours::Find(instance.legs, {.nearest = 8}, budget);
  if (!neighbours || run.Spent()) return;

  const bool idles =
      !model.forbid_idle && algorithm != Algorithm::kAsapThenTime;
  const fleet::PolicySetup setup(Policy(instance, idles), *neighbours,
                                 StyleOfSearch(instance), run);
  const Walkers walkers = {instance, setup, budget, idles};
  Sequences start = ToSequences(initial, instance.vehicles(), instance.stops());
  if (initial == nullptr && instance.stops() > kMostInserted)
    start = by_due_time;
  FleetSolution best = walkers.Make()->Build(start, run);
  if (algorithm == Algorithm::kEnumeration)
    return SolveByEnumeration(instance, run);
  if (algorithm == Algorithm::kScatterSearch) {
    const bool whole = Size(best.routes[0]) == instance.stops();
    return SolveByScatterSearch(instance,
                                (whole ? best.routes : by_due_time)[0], run);
  }
  Search(walkers, std::move(best), run);
}

}  // namespace rondo::soft_windows
