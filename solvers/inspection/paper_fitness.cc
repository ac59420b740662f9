#include "solvers/inspection/paper_fitness.h"

#include <algorithm>

namespace rondo::inspection {

FitnessMeter::FitnessMeter(const Instance& instance, Policy& policy,
                           const Fleet<Policy>& fleet)
    : instance_(instance),
      policy_(policy),
      fleet_(fleet),
      known_(fleet.stops()) {}

void FitnessMeter::Remember() {
  for (std::vector<double>& by_route : known_) by_route.clear();
}

double FitnessMeter::Lost() const {
  double lost = 0;
  for (int site = 0; site < fleet_.stops(); ++site) {
    if (fleet_.RouteOf(site) == kNobody) lost += policy_.Prize(site);
  }
  return lost;
}

Fitness FitnessMeter::Measure() {
  Fitness fitness = {.lost = Lost()};
  difficulties_.clear();
  for (int site = 0; site < fleet_.stops(); ++site) {
    if (fleet_.RouteOf(site) != kNobody) continue;
    if (Size(difficulties_) % 16 == 15 && instance_.budget.Spent())
      return {.lost = fitness.lost, .difficulty = kInfinity};
    known_[site].resize(fleet_.size(), -1);
    double least = kInfinity;
    for (int route = 0; route < fleet_.size(); ++route) {
      double& known = known_[site][route];
      const bool changed = std::ranges::count(fleet_.changed(), route) > 0;
      if (!changed && known < 0) known = Difficulty(route, site);
      least = std::min(least, changed ? Difficulty(route, site) : known);
    }
    difficulties_.push_back(least);
  }
  // The easiest sites count most: they are the next to go in.
  std::ranges::sort(difficulties_);
  for (int i = 0; i < Size(difficulties_); ++i) {
    fitness.difficulty += difficulties_[i] / (i + 1);
  }
  for (int route = 0; route < fleet_.size(); ++route) {
    const std::vector<Policy::Slot>& slots = fleet_[route].slots;
    double longest = 0;
    for (int p = 0; p + 1 < Size(slots); ++p) {
      longest = std::max(longest,
                         slots[p + 1].latest - slots[p].leave - slots[p].leg);
    }
    fitness.tightness -= longest;
  }
  return fitness;
}

double FitnessMeter::Difficulty(int route, int site) {
  const double span = instance_.calendar.end() - instance_.calendar.start();
  if (!instance_.site(site).Allows(route)) return span;
  const double load = fleet_[route].load + instance_.site(site).workload;
  const double overload =
      load > instance_.limit(route) ? 1 - instance_.limit(route) / load : 0;
  double lateness = kInfinity;
  for (int p = 0; p <= fleet_.Length(route) && lateness > span * overload;
       ++p) {
    lateness = std::min(lateness, policy_.Lateness(fleet_[route], p, site));
  }
  return std::max(span * overload, lateness);
}

}  // namespace rondo::inspection
