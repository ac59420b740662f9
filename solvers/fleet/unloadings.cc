#include "solvers/fleet/unloadings.h"

#include "solvers/fleet/detour.h"
#include "solvers/fleet/gaps.h"
#include "solvers/fleet/shortlist.h"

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
    for (int gap = gaps.begin; gap < gaps.end; ++gap) {
      if (const double detour = legs(gap); detour < shortlist_.cutoff())
        ProposeGap(gap, detour);
    }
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
    if (!must_unload) Propose({.after = gap}, detour, added);
    if (added <= 0) return;

    const double unloading_after =
        Excess(before + demand, capacity_) + Excess(after, room) - excess;
    const double unloading_before =
        Excess(before, capacity_) + Excess(after + demand, room) - excess;
    for (int facility = instance_.problem.calls;
         facility < instance_.terminal(); ++facility) {
      Insertion insertion = {
          .after = gap, .reload = facility, .reloading = Reloading::kAfter};
      Propose(insertion, detour, unloading_after);
      insertion.reloading = Reloading::kBefore;
      if (!must_unload) Propose(insertion, detour, unloading_before);
    }
  }

  // `least` is a lower bound on the cost of its legs.
  void Propose(Insertion insertion, double least, double overload) {
    const Prices& prices = shortlist_.prices();
    const double surcharge = prices.OfOverload(overload);
    if (least + surcharge >= shortlist_.cutoff()) return;
    Detour detour(instance_, route_, insertion.after);
    const auto unload = [&](Reloading when) {
      return insertion.reloading != when ||
             detour.Visit(instance_.sites[insertion.reload]);
    };
    if (!unload(Reloading::kBefore) || !detour.Visit(site_) ||
        !unload(Reloading::kAfter))
      return;
    insertion.vehicle = vehicle_;
    insertion.cost = surcharge + detour.Rejoin(prices);
    shortlist_.Propose(insertion, route_.vehicle->estimates_exactly);
  }

  const Instance& instance_;
  const Route& route_;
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
