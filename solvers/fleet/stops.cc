#include "solvers/fleet/stops.h"

#include <algorithm>
#include <type_traits>

#include "solvers/fleet/detour.h"
#include "solvers/fleet/gaps.h"
#include "solvers/fleet/loads.h"
#include "solvers/fleet/reloads.h"

namespace rondo::fleet {
namespace {

// The cost of a ---> reload ---> stop ---> b.
double AfterReload(const Instance& instance, const Route& route, int gap,
                   const Site& stop, const Site& reload, const Prices& prices) {
  Detour detour(instance, route, gap);
  const double release =
      instance.has_releases
          ? std::max(stop.release, route.progress[gap].later_release)
          : 0;
  return detour.Visit(reload, release) && detour.Visit(stop)
             ? detour.Rejoin(prices)
             : kInfinity;
}

// The cost of a ---> stop ---> reload ---> b.
double BeforeReload(const Instance& instance, const Route& route, int gap,
                    const Site& stop, const Site& reload,
                    const Prices& prices) {
  Detour detour(instance, route, gap);
  const double release =
      instance.has_releases ? route.progress[gap].later_release : 0;
  return detour.Await(stop.release) && detour.Visit(stop) &&
                 detour.Visit(reload, release)
             ? detour.Rejoin(prices)
             : kInfinity;
}

void ProposeWithReload(const Route& route, Insertion insertion,
                       Shortlist& shortlist) {
  const Instance& instance = shortlist.instance();
  const int call = shortlist.task().first;
  const int gap = insertion.after;
  const auto propose = [&](Reloading reloading, const auto& price) {
    if (!HasRoom(instance, route, gap, call, reloading)) return;
    insertion.reloading = reloading;
    for (const int reload : route.vehicle->reloads) {
      insertion.reload = reload;
      insertion.cost = price(instance, route, gap, route.vehicle->sites[call],
                             instance.sites[reload], shortlist.prices());
      shortlist.Propose(insertion, /*exact=*/false);
    }
  };
  if (MayReloadAfter(instance, route, gap))
    propose(Reloading::kBefore, AfterReload);
  if (instance.IsCall(route.halts[gap + 1].node) && !MustReloadIn(route, gap))
    propose(Reloading::kAfter, BeforeReload);
}

void ProposeGap(const Route& route, int vehicle, int gap, double surcharge,
                Shortlist& shortlist) {
  const Instance& instance = shortlist.instance();
  const int call = shortlist.task().first;
  const Site& site = route.vehicle->sites[call];
  Insertion insertion = {.vehicle = vehicle, .after = gap};
  if (!MustReloadIn(route, gap) &&
      (instance.simple_loads || HasRoom(instance, route, gap, call))) {
    Detour detour(instance, route, gap);
    if (detour.Await(site.release) && detour.Visit(site))
      insertion.cost = surcharge + detour.Rejoin(shortlist.prices());
  }
  if (insertion.cost < kInfinity) {
    shortlist.Propose(insertion, route.vehicle->estimates_exactly);
  } else if (HasReloadLeft(route)) {
    ProposeWithReload(route, insertion, shortlist);
  }
}

template <typename Legs>
void ProposeGaps(const Route& route, int vehicle, double surcharge,
                 Shortlist& shortlist) {
  const Site& site = route.vehicle->sites[shortlist.task().first];
  const Gaps gaps = GapsInTime(route, site);
  Legs legs(route, site, shortlist.prices());
  const double base =
      surcharge + route.opening + route.vehicle->LeastWorkCost(site);
  double most = shortlist.cutoff() - base;
  for (int gap = gaps.begin; gap < gaps.end; ++gap) {
    double cost = legs(gap);
    if (cost >= most) continue;
    if (route.vehicle->costs_only_legs) {
      if constexpr (std::is_same_v<Legs, StraightLegs>)
        cost = ComputedLegs(route, site, shortlist.prices())(gap);
      shortlist.Propose({base + cost, vehicle, gap}, /*exact=*/true);
    } else {
      ProposeGap(route, vehicle, gap, surcharge, shortlist);
    }
    most = shortlist.cutoff() - base;
  }
}

}  // namespace

void ProposeStop(const Route& route, int vehicle, double surcharge,
                 Shortlist& shortlist) {
  if (route.vehicle->has_leg_rate) {
    ProposeGaps<TabulatedLegs>(route, vehicle, surcharge, shortlist);
  } else if (route.vehicle->has_straight_legs) {
    ProposeGaps<StraightLegs>(route, vehicle, surcharge, shortlist);
  } else {
    ProposeGaps<ComputedLegs>(route, vehicle, surcharge, shortlist);
  }
}

}  // namespace rondo::fleet
