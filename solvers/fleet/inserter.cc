#include "solvers/fleet/inserter.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>

#include "solvers/fleet/reloads.h"
#include "solvers/fleet/stops.h"
#include "solvers/fleet/tuning.h"
#include "solvers/fleet/unloadings.h"
#include "solvers/search/overdue.h"

namespace rondo::fleet {
namespace {

// A broken route has no use for estimates, so each of its gaps is priced in
// full. That is affordable up to this length.
constexpr int kLongestMended = 12;

// The price of a route's first call is a difference to its `opening`, and so
// has the rounding error of that. A huge leg from start to end makes it large.
[[maybe_unused]] bool WasPredicted(double cost, double opening,
                                   const Totals& before, const Totals& after,
                                   const Prices& prices) {
  const double old_cost = prices.OfRoutes(before);
  const double new_cost = prices.OfRoutes(after);
  return after.broken <= before.broken &&
         std::abs(new_cost - old_cost - cost) <=
             kSlack * (1 + opening + std::abs(old_cost) + std::abs(new_cost));
}

}  // namespace

Inserter::Inserter(const Instance& instance, const Neighbourhood& neighbourhood,
                   Routes& routes, const Prices& prices)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      routes_(routes),
      prices_(prices),
      shortlist_(instance, routes, prices),
      noticed_(instance.vehicles() + 1),
      near_(tuning::kNearRoutes) {}

Insertion Inserter::Cheapest(int task, const Terms& terms, Random& random) {
  if (routes_.own_rules() != nullptr)
    return CheapestByOwnRules(task, terms.limit, random);
  Begin(task, terms, random);
  TryUsed(terms);
  if (terms.opens_vehicles) TrySpares(terms.day);
  if ((terms.widens && Settle().cost >= terms.dear) ||
      random.Chance(tuning::kWideChance)) {
    Settle();
    TrySample(tuning::kWideRoutes, terms, random);
  }
  if (terms.thorough && Settle().cost == kInfinity)
    TrySample(instance_.vehicles(), terms, random);
  return Settle();
}

Insertion Inserter::CheapestOn(int vehicle, int task, Random& random) {
  Begin(task, {}, random);
  Try(vehicle);
  return Settle();
}

Insertion Inserter::Anywhere(int task, Random& random) const {
  const int vehicle = random.Pick(routes_.vehicles());
  const Route& route = routes_[vehicle];
  if (!instance_.MayServe(route.type, instance_.problem.tasks[task])) return {};
  Insertion insertion = {
      .vehicle = vehicle,
      .after = random.Between(route.first_gap, route.last() - 1)};
  insertion.second_after = random.Between(insertion.after, route.last() - 1);
  if (HasReloadLeft(route) && random.Chance(tuning::kScatterChance)) {
    insertion.reload = random.Pick(route.vehicle->reloads);
    insertion.reloading = MayReloadAfter(instance_, route, insertion.after)
                              ? Reloading::kBefore
                              : Reloading::kAfter;
  }
  return insertion;
}

void Inserter::Insert(int task, const Insertion& insertion) {
  const Task& given = instance_.problem.tasks[task];
  [[maybe_unused]] const Totals before = routes_.totals();
  [[maybe_unused]] const double opening = routes_[insertion.vehicle].opening;
  if (given.paired() || insertion.reload != kNobody) {
    routes_.Edit(insertion.vehicle, [&](Route& route) {
      InsertHalts(instance_, insertion, given, route);
    });
  } else {
    routes_.Insert(insertion.vehicle, insertion.after, given.first);
  }
  // Own rules may give up on a route once the solve is overdue.
  assert(
      insertion.cost == kInfinity || Overdue(instance_.budget) ||
      WasPredicted(insertion.cost, opening, before, routes_.totals(), prices_));
}

// The engine cannot tell which routes such rules are likely to allow.
Insertion Inserter::CheapestByOwnRules(int call, double limit, Random& random) {
  Insertion best = {.cost = limit};
  for (const int vehicle : routes_.vehicles()) {
    const Route& route = routes_[vehicle];
    if (route.broken) continue;
    const Gap gap =
        routes_.own_rules()->Cheapest(route, call, best.cost, random);
    if (gap.after != kNobody) best = {gap.cost, vehicle, gap.after};
  }
  return best;
}

void Inserter::Begin(int task, const Terms& terms, Random& random) {
  shortlist_.Begin(instance_.problem.tasks[task], terms.limit, terms.noise,
                   random);
  ++search_;
  Notice(kNobody);
}

void Inserter::TryUsed(const Terms& terms) {
  const std::vector<int>& used = routes_.roster(terms.day).used();
  if (Size(used) <= tuning::kRoutesAlwaysTried) {
    for (const int vehicle : used) {
      if (Notice(vehicle)) Try(vehicle);
    }
    return;
  }
  const Task& task = shortlist_.task();
  TryRoutesNear(task.first, terms.day);
  if (task.paired()) TryRoutesNear(task.second, terms.day);
  if (terms.thorough) return;
  for (const int vehicle : routes_.changed()) {
    const Route& route = routes_[vehicle];
    if (route.day == terms.day && !route.empty() && Notice(vehicle))
      Try(vehicle);
  }
}

void Inserter::TrySpares(int day) {
  const Roster& roster = routes_.roster(day);
  if (roster.spare_types().empty()) return;
  const bool few = Size(roster.spare_types()) <= tuning::kRoutesAlwaysTried;
  for (const int type :
       few ? std::span(roster.spare_types())
           : neighbourhood_.TypesNear(shortlist_.task().first)) {
    if (const int spare = roster.Spare(type); Notice(spare)) Try(spare);
  }
}

void Inserter::TryRoutesNear(int call, int day) {
  const int* const vehicle_of = routes_.VehiclesOn(day);
  // Listed without a branch on the vehicle, which no predictor could guess.
  int count = 0;
  const std::span<const int> neighbours = neighbourhood_.Of(call);
  for (const int neighbour :
       neighbours.first(std::min(Size(neighbours), tuning::kNeighboursTried))) {
    const int vehicle = near_[count] = vehicle_of[neighbour];
    count += int{Notice(vehicle)};
    if (count == tuning::kNearRoutes) break;
  }
  for (const int vehicle : std::span(near_).first(count)) Try(vehicle);
}

// Up to `most` used vehicles, and as many spare ones.
void Inserter::TrySample(int most, const Terms& terms, Random& random) {
  const auto sample = [&](const std::vector<int>& items, const auto& owner) {
    int at = Size(items) > most ? random.Below(Size(items)) : 0;
    for (int left = std::min(most, Size(items)); left > 0; --left) {
      if (const int vehicle = owner(items[at]); Notice(vehicle)) Try(vehicle);
      if (++at == Size(items)) at = 0;
      // Without any place yet, estimates that fail must not crowd out others.
      if (!shortlist_.has_place()) shortlist_.Best();
    }
  };
  const Roster& roster = routes_.roster(terms.day);
  sample(roster.used(), [](int vehicle) { return vehicle; });
  if (!terms.opens_vehicles) return;
  sample(roster.spare_types(), [&](int type) { return roster.Spare(type); });
}

void Inserter::Try(int vehicle) {
  const Route& route = routes_[vehicle];
  const Task& task = shortlist_.task();
  if (route.calls + (task.paired() ? 2 : 1) > route.vehicle->max_calls ||
      (instance_.has_restrictions && !instance_.MayServe(route.type, task)))
    return;
  if (route.broken) return TryToMend(vehicle);
  if (instance_.problem.has_facilities)
    return ProposeOnTrips(route, vehicle, shortlist_);
  const double excess =
      route.demand + instance_.sites[task.first].demand - route.vehicle->room;
  if (excess <= kTolerance) return Scan(vehicle, 0);
  const double surcharge = prices_.OfOverload(excess - route.overload);
  if (surcharge < shortlist_.cutoff())
    overloaded_.emplace_back(vehicle, surcharge);
}

void Inserter::Scan(int vehicle, double surcharge) {
  if (!shortlist_.task().paired()) {
    ProposeStop(routes_[vehicle], vehicle, surcharge, shortlist_);
  } else if (surcharge == 0) {
    sweep_.Propose(routes_[vehicle], vehicle, shortlist_);
  }
}

void Inserter::TryToMend(int vehicle) {
  const Route& route = routes_[vehicle];
  if (route.last() - route.first_gap > kLongestMended) return;
  for (int gap = route.first_gap; gap < route.last(); ++gap)
    shortlist_.Try({.vehicle = vehicle, .after = gap, .second_after = gap});
}

const Insertion& Inserter::Settle() {
  for (const auto& [vehicle, surcharge] : overloaded_) {
    if (surcharge < shortlist_.cutoff()) Scan(vehicle, surcharge);
  }
  overloaded_.clear();
  return shortlist_.Best();
}

}  // namespace rondo::fleet
