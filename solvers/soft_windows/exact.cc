#include "solvers/soft_windows/exact.h"

#include <cmath>
#include <map>
#include <vector>

#include "solvers/exact/shares.h"
#include "solvers/search/fleet.h"
#include "solvers/soft_windows/pricer.h"

namespace rondo::soft_windows {
namespace {

// The best route through each set of stops, for one capacity.
class Routes {
 public:
  Routes(const Instance& instance, double capacity, Run& run)
      : instance_(instance),
        run_(run),
        pricer_(instance, !instance.model.forbid_idle),
        capacity_(capacity),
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
      const double cost = pricer_.Cost(nodes_, capacity_);
      if (cost < std::min(costs_[next], instance_.penalty)) {
        costs_[next] = cost;
        sequences_[next].assign(nodes_.begin() + 1, nodes_.end() - 1);
      }
      // More stops add to all but the way home, which may be a missing leg.
      const double home = instance_.LegCost(stop, instance_.depot());
      const bool stranded = instance_.distances && instance_.extent.lacks_legs;
      if (cost - home <= limit_ + (stranded ? instance_.penalty : 0))
        Extend(next);
      nodes_.erase(nodes_.end() - 2);
    }
  }

  const Instance& instance_;
  Run& run_;
  Pricer pricer_;
  double capacity_;
  double limit_;
  std::vector<int> nodes_;
  std::vector<double> costs_;
  std::vector<std::vector<int>> sequences_;
};

}  // namespace

void SolveByEnumeration(const Instance& instance, Run& run) {
  const std::vector<double>& capacities = instance.model.capacities;
  std::map<double, Routes> routes;
  Shares shares(instance.stops());
  for (const double capacity : capacities) {
    const Routes& own =
        routes.try_emplace(capacity, instance, capacity, run).first->second;
    shares.AddVehicle([&](StopSet set) { return own.Cost(set); }, run.budget());
    if (run.Spent()) return;
  }
  if (std::isfinite(shares.Cost(shares.all()))) {
    Sequences plan;
    for (const StopSet set : shares.Split(shares.all())) {
      plan.push_back(routes.at(capacities[plan.size()]).Sequence(set));
    }
    run.Offer(ToPlan(plan));
  }
  run.ProveExhausted();
}

}  // namespace rondo::soft_windows
