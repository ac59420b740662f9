#ifndef RONDO_SOLVERS_FLEET_RANGE_H_
#define RONDO_SOLVERS_FLEET_RANGE_H_

#include <initializer_list>

#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"

// The limit on the distance of a vehicle whose legs hold prices in place of
// distances. The real distances are those of its `range_network`.

namespace rondo::fleet {

// Adds up the route's real distance. False if that passes the range.
inline bool UpdateRange(Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  route.range_used = 0;
  for (int p = 0; p < route.last(); ++p) {
    route.range_used += vehicle.range_network->Distance(
        route.halts[p].place, route.halts[p + 1].place);
  }
  return route.range_used <= vehicle.range + kTolerance;
}

// The real distance that it adds to visit `nodes` after `position`.
inline double AddedRange(const Route& route, int position,
                         std::initializer_list<int> nodes) {
  const Network& network = *route.vehicle->range_network;
  const int next = route.halts[position + 1].place;
  int at = route.halts[position].place;
  double added = -network.Distance(at, next);
  for (const int node : nodes) {
    const int place = route.vehicle->sites[node].place;
    added += network.Distance(at, place);
    at = place;
  }
  return added + network.Distance(at, next);
}

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_RANGE_H_
