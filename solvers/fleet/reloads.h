#ifndef RONDO_SOLVERS_FLEET_RELOADS_H_
#define RONDO_SOLVERS_FLEET_RELOADS_H_

#include "solvers/core/random.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"

// The rule of reloads: each comes between two calls, and cuts a route into
// trips.

namespace rondo::fleet {

class Routes;

inline bool HasReloadLeft(const Route& route) {
  return !route.vehicle->reloads.empty() &&
         route.reloads < route.vehicle->max_reloads;
}

inline bool MayReloadAfter(const Instance& instance, const Route& route,
                           int position) {
  if (position > 0) return instance.IsCall(route.halts[position].node);
  const std::optional<Underway>& underway = route.vehicle->underway;
  return underway && underway->first_reload != FirstReload::kForbidden;
}

// Whether a call may go into this gap only behind a reload.
inline bool MustReloadIn(const Route& route, int gap) {
  const std::optional<Underway>& underway = route.vehicle->underway;
  return gap == 0 && underway &&
         underway->first_reload == FirstReload::kRequired;
}

bool ReloadsBetweenCalls(const Instance& instance, const Route& route);

// Takes out the reloads that no longer lie between two calls.
void DropStrayReloads(const Instance& instance, Route& route);

// These two make a random change to a route's reloads, unless that would break
// the route.
void TryToAddReload(const Instance& instance, Routes& routes, int vehicle,
                    int position, Random& random);
void TryToDropReload(const Instance& instance, Routes& routes, int vehicle,
                     Random& random);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_RELOADS_H_
