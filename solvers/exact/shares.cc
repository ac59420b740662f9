#include "solvers/exact/shares.h"

#include <cmath>

namespace rondo {

Shares::Shares(int stops) : costs_(size_t{1} << stops, kInfinity) {
  costs_[0] = 0;
}

void Shares::AddVehicle(const std::function<double(StopSet)>& cost,
                        const Budget& budget) {
  const bool first = shares_.empty();
  std::vector<StopSet>& share = shares_.emplace_back(costs_.size());
  const std::vector<double> before = costs_;
  for (StopSet own = 1; own <= all(); ++own) {
    if (own % 64 == 0 && budget.Spent()) return;
    const double route = cost(own);
    if (std::isinf(route)) continue;
    const StopSet free = first ? 0 : all() ^ own;
    for (StopSet rest = free;; rest = (rest - 1) & free) {
      if (before[rest] + route < costs_[rest | own]) {
        costs_[rest | own] = before[rest] + route;
        share[rest | own] = own;
      }
      if (rest == 0) break;
    }
  }
}

std::vector<StopSet> Shares::Split(StopSet set) const {
  std::vector<StopSet> sets(shares_.size());
  for (int vehicle = Size(sets) - 1; vehicle >= 0; --vehicle) {
    sets[vehicle] = shares_[vehicle][set];
    set ^= sets[vehicle];
  }
  return sets;
}

}  // namespace rondo
