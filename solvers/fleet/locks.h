#ifndef RONDO_SOLVERS_FLEET_LOCKS_H_
#define RONDO_SOLVERS_FLEET_LOCKS_H_

#include "solvers/fleet/instance.h"

// The rule of locks: a route begins with its vehicle's locked calls. They
// belong to no task, so that no step removes them, and nothing is inserted
// before the route's `first_gap`.

namespace rondo::fleet {

// Routes that hold the locked calls alone, with a reload wherever that lets the
// next one be served.
Sequences LockedRoutes(const Instance& instance);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_LOCKS_H_
