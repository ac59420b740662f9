#include "solvers/fleet/unloadings.h"

#include <algorithm>

#include "solvers/fleet/detour.h"
#include "solvers/fleet/gaps.h"
#include "solvers/fleet/shortlist.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

// The most that the route's last trip may collect.
double RoomAtEnd(const Route& route) {
  return route.handover.may_end_loaded ? route.vehicle->capacity[0] : 0;
}

class TripScan {
 public:
  TripScan(const Route& route, int vehicle, Shortlist& shortlist)
      : instance_(shortlist.instance()),
        route_(route),
        type_(*route.vehicle),
        vehicle_(vehicle),
        shortlist_(shortlist),
        site_(instance_.sites[shortlist.task().first]),
        capacity_(route.vehicle->capacity[0]),
        last_trip_(route.last() - 1) {
    while (instance_.IsCall(route.halts[last_trip_].node)) --last_trip_;
  }

  template <typename Legs>
  void ProposeGaps() {
    const Gaps gaps = GapsInTime(route_, site_);
    Legs legs(route_, site_, shortlist_.prices());
    // In haste, only the least detour is priced, and the gaps where a trip
    // ends.
    const bool hasty = instance_.visits > tuning::kMostVisitsFilledWidely &&
                       !type_.timed && !instance_.lacks_legs;
    int nearest = kNobody;
    double least = kInfinity;
    for (int gap = gaps.begin; gap < gaps.end; ++gap) {
      const double detour = legs(gap);
      if (detour >= shortlist_.cutoff()) continue;
      if (!hasty || !instance_.IsCall(route_.halts[gap + 1].node)) {
        ProposeGap(gap, detour);
      } else if (detour < least) {
        least = detour;
        nearest = gap;
      }
    }
    if (least < shortlist_.cutoff()) ProposeGap(nearest, least);
  }

 private:
  // `detour` is that to the call alone.
  void ProposeGap(int gap, double detour) {
    const double room = gap >= last_trip_ ? RoomAtEnd(route_) : capacity_;
    const double before = route_.cargo[gap].load;
    const double after = route_.cargo[gap].peak_after - before;
    const double demand = site_.demand;
    const double excess = route_.empty() ? 0 : Excess(before + after, room);
    const double added = Excess(before + after + demand, room) - excess;
    const bool must_unload = gap + 1 == route_.last() && room == 0 && added > 0;
    const Prices& prices = shortlist_.prices();
    // An unloading on the way makes no detour shorter.
    const auto may_pay = [&](double surcharge) {
      return detour + surcharge < shortlist_.cutoff();
    };
    const int from = route_.halts[gap].place;
    const int to = route_.halts[gap + 1].place;
    const Leg in = type_.Between(from, site_.place) - route_.LegFrom(gap);
    const Leg out = type_.Between(site_.place, to);
    if (const double surcharge = prices.OfOverload(added);
        !must_unload && may_pay(surcharge))
      Propose({surcharge, vehicle_, gap}, in + out);
    if (added <= 0) return;

    const double if_after = prices.OfOverload(
        Excess(before + demand, capacity_) + Excess(after, room) - excess);
    const double if_before = prices.OfOverload(
        Excess(before, capacity_) + Excess(after + demand, room) - excess);
    for (int facility = instance_.problem.calls;
         facility < instance_.terminal(); ++facility) {
      const int place = instance_.sites[facility].place;
      if (may_pay(if_after)) {
        Propose(
            {if_after, vehicle_, gap, gap, facility, Reloading::kAfter},
            in + type_.Between(site_.place, place) + type_.Between(place, to));
      }
      if (!must_unload && may_pay(if_before)) {
        Propose({if_before, vehicle_, gap, gap, facility, Reloading::kBefore},
                type_.Between(from, place) + type_.Between(place, site_.place) +
                    out - route_.LegFrom(gap));
      }
    }
  }

  // The insertion's cost is so far that of its overload. It adds `legs`.
  [[gnu::always_inline]] void Propose(Insertion insertion, const Leg& legs) {
    if (insertion.cost + type_.LegCost(legs) >= shortlist_.cutoff()) return;
    const Prices& prices = shortlist_.prices();
    if (type_.timed || instance_.lacks_legs) {
      insertion.cost += PriceOfDetour(insertion);
    } else {
      double work = route_.work + site_.service;
      if (insertion.reload != kNobody)
        work += instance_.sites[insertion.reload].service;
      const double driving = route_.legs.time + legs.time;
      insertion.cost +=
          route_.opening + type_.LegCost(legs) +
          prices.OfOvertime(AddedOvertime(route_, driving, driving + work));
    }
    if (insertion.cost < shortlist_.cutoff())
      shortlist_.Propose(insertion, type_.estimates_exactly);
  }

  double PriceOfDetour(const Insertion& insertion) const {
    Detour detour(instance_, route_, insertion.after);
    const auto unload = [&](Reloading when) {
      return insertion.reloading != when ||
             detour.Visit(instance_.sites[insertion.reload]);
    };
    return unload(Reloading::kBefore) && detour.Visit(site_) &&
                   unload(Reloading::kAfter)
               ? detour.Rejoin(shortlist_.prices())
               : kInfinity;
  }

  const Instance& instance_;
  const Route& route_;
  const Vehicle& type_;
  const int vehicle_;
  Shortlist& shortlist_;
  const Site& site_;
  const double capacity_;
  int last_trip_;  // The position that it starts from.
};

}  // namespace

double UpdateTrips(const Instance& instance, Route& route) {
  const int last = route.last();
  route.cargo.resize(last);
  double overload = 0;
  double load = route.cargo[0].load = route.handover.brought;
  for (int p = 1; p < last; ++p) {
    const Site& site = instance.sites[route.halts[p].node];
    if (instance.IsCall(route.halts[p].node)) {
      load += site.demand;
    } else {
      overload += Excess(load, route.vehicle->capacity[0]);
      route.work += site.time_per_unit * load;
      load = 0;
    }
    route.cargo[p].load = load;
  }
  double trip = load + route.handover.collected_later;
  overload += Excess(trip, RoomAtEnd(route));
  for (int p = last - 1; p >= 0; --p) {
    route.cargo[p].peak_after = trip;
    if (p > 0 && !instance.IsCall(route.halts[p].node))
      trip = route.cargo[p - 1].load;
  }
  return overload;
}

bool HoldsEachCall(const Instance& instance, const Route& route) {
  return std::ranges::all_of(route.halts, [&](const Halt& halt) {
    return Excess(instance.sites[halt.node].demand,
                  route.vehicle->capacity[0]) == 0;
  });
}

void ProposeOnTrips(const Route& route, int vehicle, Shortlist& shortlist) {
  const Site& site = shortlist.instance().sites[shortlist.task().first];
  if (Excess(site.demand, route.vehicle->capacity[0]) > 0) return;
  TripScan scan(route, vehicle, shortlist);
  if (route.vehicle->has_leg_rate) {
    scan.ProposeGaps<TabulatedLegs>();
  } else {
    scan.ProposeGaps<ComputedLegs>();
  }
}

}  // namespace rondo::fleet
