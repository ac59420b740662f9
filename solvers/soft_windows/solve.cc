#include "solvers/soft_windows/solve.h"

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "solvers/search/anneal.h"
#include "solvers/search/fleet_walker.h"
#include "solvers/search/graph.h"
#include "solvers/soft_windows/bounds.h"
#include "solvers/soft_windows/exact.h"
#include "solvers/soft_windows/paper_scatter_search.h"
#include "solvers/soft_windows/policy.h"

namespace rondo::soft_windows {
namespace {

using RouteWalker = FleetWalker<Policy>;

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
  const std::vector<double> earliest = EarliestStarts(instance);
  if (auto obstacles = Obstacles(instance, earliest); !obstacles.empty()) {
    return run.ProveInfeasible(std::move(obstacles));
  }
  run.OfferBound(LowerBound(instance, earliest));
  const auto neighbours =
      Neighbours::Find(instance.legs, {.nearest = 8}, budget);
  if (!neighbours || run.Spent()) return;

  const bool idles =
      !model.forbid_idle && algorithm != Algorithm::kAsapThenTime;
  const auto make_walker = [&] {
    return std::make_unique<RouteWalker>(
        Policy(instance, idles), *neighbours,
        RuinShape{
            .mean_removed = 4,
            .longest_string = 4,
            .same_route = instance.vehicles() == 1 ? 1 : 0.2,
            .rejoin = instance.vehicles() == 1 ? 0 : 0.2,
            .shift = 0.8,
        },
        budget);
  };
  Sequences start = ToSequences(initial, instance.vehicles(), instance.stops());
  if (initial == nullptr && instance.stops() > kMostInserted)
    start = by_due_time;
  FleetSolution best = make_walker()->Build(start, run);
  if (algorithm == Algorithm::kEnumeration)
    return SolveByEnumeration(instance, run);
  if (algorithm == Algorithm::kScatterSearch) {
    const bool whole = Size(best.routes[0]) == instance.stops();
    return SolveByScatterSearch(instance,
                                (whole ? best.routes : by_due_time)[0], run);
  }
  const double step = StepCost(instance, run);
  Annealer<RouteWalker>(run,
                        {.hot = step,
                         .cold = 0.1 * step,
                         .first_round = 10.0 * instance.stops(),
                         .steps_a_plan = 10.0 * instance.stops(),
                         .fresh = instance.stops() <= kMostRestarted ? 0.9 : 0},
                        std::move(best), make_walker)
      .Search();
}

}  // namespace rondo::soft_windows
