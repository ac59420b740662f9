#ifndef RONDO_SOLVERS_FLEET_TOTALS_H_
#define RONDO_SOLVERS_FLEET_TOTALS_H_

#include <algorithm>
#include <cmath>

#include "solvers/core/numbers.h"
#include "solvers/fleet/route.h"

namespace rondo::fleet {

// The sums over the routes of a plan, and over the tasks that it leaves out.
struct Totals {
  double route_costs = 0;
  double penalties = 0;
  double shortfall = 0;
  double overload = 0;
  double overtime = 0;
  int overloaded = 0;        // Routes.
  int over_time_limits = 0;  // Routes, and vehicles over all their days.
  int broken = 0;            // Routes.
  int missing = 0;           // Legs.
  int calls = 0;
  int used = 0;  // Routes.

  // The most that each of the first two has been since it was summed afresh.
  double largest_route_costs = 0;
  double largest_penalties = 0;

  double cost() const { return route_costs + penalties; }

  // A plan keeps every rule if it has none.
  int faults() const {
    return broken + overloaded + over_time_limits + missing;
  }

  // `sign` is 1 to count something, and -1 to take it out again.
  void CountOvertime(double excess, int sign) {
    if (excess == 0) return;
    over_time_limits += sign;
    overtime = over_time_limits > 0 ? overtime + sign * excess : 0;
  }

  void Count(const Route& route, int sign) {
    route_costs += sign * route.cost;
    largest_route_costs = std::max(largest_route_costs, route_costs);
    CountOvertime(route.overtime, sign);
    used += route.empty() ? 0 : sign;
    overloaded += route.overload > 0 ? sign : 0;
    overload = overloaded > 0 ? overload + sign * route.overload : 0;
    broken += route.broken ? sign : 0;
    missing += sign * route.missing;
    calls += sign * route.calls;
  }
};

// Negative, zero or positive, as `one` is less than `other`, equal to it but
// for rounding error, or more.
inline int CompareShortfalls(double one, double other) {
  constexpr double kNoise = 1e-12;
  if (std::abs(one - other) <= kNoise * std::max(one, other)) return 0;
  return one < other ? -1 : 1;
}

// Plans rank by their faults, then by their shortfall, and then by their cost.
struct Rank {
  int faults = 0;
  double shortfall = 0;
  double cost = 0;

  // Whether it is better by more than rounding error.
  bool Beats(const Rank& other) const {
    if (faults != other.faults) return faults < other.faults;
    const int order = CompareShortfalls(shortfall, other.shortfall);
    if (order != 0) return order < 0;
    return cost + std::min(LeastGain(cost), kSlack) < other.cost;
  }
};

// What the search pays for the three rules that it may break for a while.
struct Prices {
  // Otherwise no insertion may break them, and a plan that does ranks last.
  bool relaxed = false;
  double overload = 0;  // For each unit.
  double overtime = 0;  // For each unit.
  double missing = 0;   // For each leg.
  double penalty = 1;   // Multiplies the penalties.

  double OfOverload(double added) const {
    return relaxed || added <= 0 ? overload * added : kInfinity;
  }
  double OfOvertime(double added) const {
    return relaxed || added <= 0 ? overtime * added : kInfinity;
  }
  double OfMissing(int added) const {
    return relaxed || added <= 0 ? missing * added : kInfinity;
  }

  double OfRoutes(const Totals& totals) const {
    return totals.route_costs + overload * totals.overload +
           overtime * totals.overtime + missing * totals.missing;
  }

  // What guides the search.
  Rank Guide(const Totals& totals) const {
    return {relaxed ? totals.broken : totals.faults(), totals.shortfall,
            OfRoutes(totals) + penalty * totals.penalties};
  }
};

// What a plan is really worth.
inline Rank RankOf(const Totals& totals) {
  return {totals.faults(), totals.shortfall, totals.cost()};
}

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_TOTALS_H_
