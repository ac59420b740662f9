#ifndef RONDO_SOLVERS_FLEET_UNLOADINGS_H_
#define RONDO_SOLVERS_FLEET_UNLOADINGS_H_

#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"

// The rule of facilities. A vehicle collects at its calls, and each unloading
// at a facility ends a trip. It must come back empty, unless its handover lets
// it carry the load into the next day.
//
// The search may overload a trip, for a price that is a guess at what it will
// cost the Unloader to mend that.

namespace rondo::fleet {

class Shortlist;

// Fills the route's cargo, adds the time of unloading it to the work, and
// returns the overload.
double UpdateTrips(const Instance& instance, Route& route);

// No unloading mends a call that is too large for the vehicle.
bool HoldsEachCall(const Instance& instance, const Route& route);

// Proposes the places that a route has for the shortlist's call. Where that
// would overload a trip, it also proposes an unloading before or after it.
void ProposeOnTrips(const Route& route, int vehicle, Shortlist& shortlist);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_UNLOADINGS_H_
