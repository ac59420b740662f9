#include "solvers/soft_windows/exact.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <vector>

#include "solvers/exact/proof.h"
#include "solvers/exact/rounding.h"
#include "solvers/exact/shares.h"
#include "solvers/search/fleet.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/pricer.h"

namespace rondo::soft_windows {
namespace {

// By how much the pricer may overrate a route, apart from a share of its cost.
// It rounds each start in its own way, and charges for the slack of a hard
// window; a huge weight makes much of both.
double PricingError(const Instance& instance) {
  const auto size = [](double edge) {
    return std::isfinite(edge) ? std::abs(edge) : 0;
  };
  double error = 0;
  for (int stop = 0; stop < instance.stops(); ++stop) {
    const Due& due = instance.dues[stop];
    const double blur =
        instance.stops() * kRoundoff *
        (size(due.soft.start) + size(due.soft.end) + instance.service[stop]);
    error += (due.early + due.late) * blur + due.steep * kSlack;
  }
  return error;
}

// One vehicle's best route through each set of stops. The pricer turns most
// routes down, and the evaluator decides between the rest.
class Routes {
 public:
  Routes(const Instance& instance, int vehicle, Run& run)
      : instance_(instance),
        run_(run),
        pricer_(instance, !instance.model.forbid_idle),
        vehicle_(vehicle),
        error_(PricingError(instance)),
        limit_(run.best() != nullptr ? run.best()->objective
                                     : instance.penalty),
        nodes_{instance.depot(), instance.depot()},
        costs_(size_t{1} << instance.stops(), kInfinity),
        sequences_(costs_.size()) {
    Extend(0);
  }

  double Cost(StopSet set) const { return costs_[set]; }
  const std::vector<int>& Sequence(StopSet set) const {
    return sequences_[set];
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): one level a stop.
  void Extend(StopSet set) {
    if (run_.Spent()) return;
    for (int stop = 0; stop < instance_.stops(); ++stop) {
      const StopSet next = set | 1U << stop;
      if (next == set) continue;
      nodes_.insert(nodes_.end() - 1, stop);
      const double price =
          pricer_.Cost(nodes_, instance_.model.capacities[vehicle_]);
      const double least = price * (1 - Size(nodes_) * kRoundoff) - error_;
      if (least < std::min(costs_[next], instance_.penalty)) Consider(next);
      // More stops add to all but the way home, which may be a missing leg.
      const double home = instance_.LegCost(stop, instance_.depot());
      const bool stranded = instance_.distances && instance_.extent.lacks_legs;
      if (least <= limit_ + home + (stranded ? instance_.penalty : 0))
        Extend(next);
      nodes_.erase(nodes_.end() - 2);
    }
  }

  void Consider(StopSet set) {
    Route route = {.vehicle = vehicle_};
    route.visits.reserve(nodes_.size());
    for (int p = 1; p + 1 < Size(nodes_); ++p) {
      route.visits.push_back({.stop = nodes_[p]});
    }
    const double cost = CostOfRoute(instance_.model, instance_.dues, route);
    if (cost >= costs_[set]) return;
    costs_[set] = cost;
    sequences_[set].assign(nodes_.begin() + 1, nodes_.end() - 1);
  }

  const Instance& instance_;
  Run& run_;
  Pricer pricer_;
  int vehicle_;
  double error_;
  double limit_;
  std::vector<int> nodes_;
  std::vector<double> costs_;
  std::vector<std::vector<int>> sequences_;
};

// No plan needs more vehicles than stops, or a smaller one while a larger one
// stays at home.
std::vector<int> LargestVehicles(const Instance& instance) {
  std::vector<int> vehicles(instance.vehicles());
  std::iota(vehicles.begin(), vehicles.end(), 0);
  std::ranges::stable_sort(vehicles, {}, [&](int vehicle) {
    return -instance.model.capacities[vehicle];
  });
  vehicles.resize(std::min(instance.vehicles(), instance.stops()));
  std::ranges::sort(vehicles);
  return vehicles;
}

}  // namespace

void SolveByEnumeration(const Instance& instance, Run& run) {
  const std::vector<double>& capacities = instance.model.capacities;
  const std::vector<int> vehicles = LargestVehicles(instance);
  std::map<double, Routes> routes;  // By capacity.
  Shares shares(instance.stops());
  for (const int vehicle : vehicles) {
    const Routes& own =
        routes.try_emplace(capacities[vehicle], instance, vehicle, run)
            .first->second;
    shares.AddVehicle([&](StopSet set) { return own.Cost(set); }, run.budget());
    if (run.Spent()) return;
  }
  if (std::isinf(shares.Cost(shares.all()))) return run.ProveExhausted();

  const std::vector<StopSet> sets = shares.Split(shares.all());
  Sequences plan(capacities.size());
  for (int i = 0; i < Size(vehicles); ++i) {
    plan[vehicles[i]] = routes.at(capacities[vehicles[i]]).Sequence(sets[i]);
  }
  OfferOptimum(instance.model, ToPlan(plan), run);
}

}  // namespace rondo::soft_windows
