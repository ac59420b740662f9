#include "solvers/fleet/inserter.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>

#include "solvers/fleet/reloads.h"
#include "solvers/fleet/stops.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

// A broken route has no use for estimates, so each of its gaps is priced in
// full. That is affordable up to this length.
constexpr int kLongestMended = 12;

[[maybe_unused]] bool WasPredicted(double cost, const Totals& before,
                                   const Totals& after, const Prices& prices) {
  const double old_cost = prices.Guide(before).cost;
  const double new_cost = prices.Guide(after).cost;
  return after.broken <= before.broken &&
         std::abs(new_cost - old_cost - cost) <=
             kSlack * (1 + std::abs(old_cost) + std::abs(new_cost));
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
  Begin(task, terms, random);
  const Task& given = shortlist_.task();
  TryRoutesNear(given.first);
  if (given.paired()) TryRoutesNear(given.second);
  if (!terms.thorough) {
    for (const int vehicle : routes_.changed()) {
      if (!routes_[vehicle].empty() && Notice(vehicle)) Try(vehicle);
    }
  }
  if (terms.opens_vehicles) {
    for (const int type : neighbourhood_.TypesNear(given.first)) {
      if (const int spare = routes_.SpareVehicle(type); Notice(spare))
        Try(spare);
    }
  }
  if ((Settle().cost >= terms.dear && terms.widens) ||
      random.Chance(tuning::kWideChance))
    TrySample(tuning::kWideRoutes, terms.opens_vehicles, random);
  if (terms.thorough && Settle().cost == kInfinity)
    TrySample(instance_.vehicles(), terms.opens_vehicles, random);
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
  if (given.paired() || insertion.reload != kNobody) {
    routes_.Edit(insertion.vehicle, [&](Route& route) {
      InsertHalts(instance_, insertion, given, route);
    });
  } else {
    routes_.Insert(insertion.vehicle, insertion.after, given.first);
  }
  assert(insertion.cost == kInfinity ||
         WasPredicted(insertion.cost, before, routes_.totals(), prices_));
}

void Inserter::Begin(int task, const Terms& terms, Random& random) {
  shortlist_.Begin(instance_.problem.tasks[task], terms.limit, terms.noise,
                   random);
  ++search_;
  Notice(kNobody);
}

void Inserter::TryRoutesNear(int call) {
  // Listed without a branch on the vehicle, which no predictor could guess.
  int count = 0;
  const std::span<const int> neighbours = neighbourhood_.Of(call);
  for (const int neighbour :
       neighbours.first(std::min(Size(neighbours), tuning::kNeighboursTried))) {
    const int vehicle = near_[count] = routes_.VehicleOf(neighbour);
    count += int{Notice(vehicle)};
    if (count == tuning::kNearRoutes) break;
  }
  for (const int vehicle : std::span(near_).first(count)) Try(vehicle);
}

// Up to `most` used vehicles, and as many spare ones.
void Inserter::TrySample(int most, bool opens_vehicles, Random& random) {
  const auto sample = [&](const std::vector<int>& items, const auto& owner) {
    int at = Size(items) > most ? random.Below(Size(items)) : 0;
    for (int left = std::min(most, Size(items)); left > 0; --left) {
      if (const int vehicle = owner(items[at]); Notice(vehicle)) Try(vehicle);
      if (++at == Size(items)) at = 0;
      // Without any place yet, estimates that fail must not crowd out others.
      if (!shortlist_.has_place()) shortlist_.Best();
    }
  };
  sample(routes_.used(), [](int vehicle) { return vehicle; });
  if (!opens_vehicles) return;
  sample(routes_.spare_types(),
         [&](int type) { return routes_.SpareVehicle(type); });
}

void Inserter::Try(int vehicle) {
  const Route& route = routes_[vehicle];
  const Task& task = shortlist_.task();
  if (route.calls + (task.paired() ? 2 : 1) > route.vehicle->max_calls ||
      (instance_.has_restrictions && !instance_.MayServe(route.type, task)))
    return;
  if (route.broken) return TryToMend(vehicle);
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
