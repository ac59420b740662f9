#ifndef RONDO_SOLVERS_FLEET_STOPS_H_
#define RONDO_SOLVERS_FLEET_STOPS_H_

#include "solvers/fleet/route.h"
#include "solvers/fleet/shortlist.h"

namespace rondo::fleet {

// Proposes the places that a route has for the shortlist's task, which is one
// call. Where it fits only on a trip of its own, a reload comes with it.
// `surcharge` is the price of the overload that it adds.
void ProposeStop(const Route& route, int vehicle, double surcharge,
                 Shortlist& shortlist);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_STOPS_H_
