#include "solvers/fleet/pricer.h"

#include <cmath>

#include "solvers/fleet/loads.h"
#include "solvers/fleet/overtime.h"
#include "solvers/fleet/range.h"
#include "solvers/fleet/reloads.h"
#include "solvers/fleet/unloadings.h"

namespace rondo::fleet {
namespace {

constexpr double kLargestSubtracted = 1e7;

}  // namespace

void Pricer::Update(Route& route) {
  if (own_rules_ != nullptr) {
    route.calls = route.last() - 1;
    return own_rules_->Update(route, 0, route.last());
  }
  AddUp(route);
  Price(route, kNobody);
}

void Pricer::Insert(Route& route, int position, int call) {
  const Site& site = route.vehicle->sites[call];
  const Leg old_leg = route.LegFrom(position);
  route.Insert(position, call, site.place);
  if (own_rules_ != nullptr) {
    ++route.calls;
    return own_rules_->Update(route, position, position + 2);
  }
  // A sum that loses a huge "no road" leg would keep its rounding error.
  const bool shrinks = old_leg.distance > kLargestSubtracted ||
                       old_leg.time > kLargestSubtracted;
  if (route.broken || route.calls == 0 || shrinks || instance_.has_setups ||
      instance_.lacks_legs || instance_.problem.has_facilities)
    return Update(route);
  route.legs = route.legs + route.LegFrom(position) +
               route.LegFrom(position + 1) - old_leg;
  route.demand += site.demand;
  route.work += site.service;
  ++route.calls;
  Price(route, position + 1);
}

void Pricer::Reorder(Route& route, int position, std::span<const int> calls) {
  int end = position + 1;
  for (const int call : calls)
    route.halts[end++] = {call, instance_.sites[call].place};
  own_rules_->Update(route, position, end);
}

void Pricer::Price(Route& route, int inserted) {
  const Vehicle& vehicle = *route.vehicle;
  bool valid = KeepsLimits(route);
  if (vehicle.range_network != nullptr) valid &= UpdateRange(route);
  double overload = Excess(route.demand, vehicle.room);
  if (instance_.problem.has_facilities) {
    overload = UpdateTrips(instance_, route);
    valid &= HoldsEachCall(instance_, route);
  } else {
    valid &= ReloadsBetweenCalls(instance_, route);
    if (!instance_.simple_loads) valid &= UpdateCargo(instance_, route);
  }
  double time_cost = 0;
  if (vehicle.timed) {
    time_cost = inserted == kNobody
                    ? time_keeper_.Update(route)
                    : time_keeper_.UpdateAround(route, inserted);
    valid &= time_cost < kInfinity;
    if (route.empty() || time_cost == kInfinity)
      time_cost = vehicle.costs.OfDuration(route.duration);
  }
  if (!vehicle.tracks_progress) route.duration = route.legs.time + route.work;
  const double cost = vehicle.costs.fixed + vehicle.LegCost(route.legs) +
                      vehicle.costs.per_service * route.work + time_cost;
  route.cost = route.idle() ? 0 : cost;
  route.opening = cost - route.cost;

  route.overload = route.empty() ? 0 : overload;
  route.overtime =
      route.empty() ? 0 : Overtime(vehicle, route.legs.time, route.duration);
  route.missing = route.empty() ? 0 : route.legs.missing;
  route.broken =
      route.empty() ? vehicle.underway && vehicle.underway->needs_call : !valid;
}

void Pricer::AddUp(Route& route) const {
  const Vehicle& vehicle = *route.vehicle;
  const int last = route.last();
  Leg legs = {route.halts[0].distance, route.halts[0].time};
  double demand = 0;
  double work = 0;
  for (int p = 1; p < last; ++p) {
    const Halt& halt = route.halts[p];
    const Site& site = vehicle.sites[halt.node];
    legs.distance += halt.distance;
    legs.time += halt.time;
    demand += site.demand;
    work += site.Work(route.halts[p - 1].place);
  }
  for (int p = 0; p < last && instance_.lacks_legs; ++p) {
    legs.missing +=
        vehicle.Between(route.halts[p].place, route.halts[p + 1].place).missing;
  }
  route.legs = legs;
  route.demand = demand;
  route.work = work;

  route.reloads = 0;
  route.first_gap = Size(vehicle.locked);
  const bool only_calls = instance_.terminal() == instance_.problem.calls;
  for (int p = 1; p < last && !only_calls; ++p) {
    if (instance_.IsCall(route.halts[p].node)) continue;
    ++route.reloads;
    if (p <= route.first_gap) ++route.first_gap;
  }
  route.calls = last - 1 - route.reloads;
}

bool Pricer::KeepsLimits(const Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  return route.legs.distance <= vehicle.max_distance + kTolerance &&
         route.calls <= vehicle.max_calls &&
         route.reloads <= vehicle.max_reloads;
}

}  // namespace rondo::fleet
