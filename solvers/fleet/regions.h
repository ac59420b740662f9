#ifndef RONDO_SOLVERS_FLEET_REGIONS_H_
#define RONDO_SOLVERS_FLEET_REGIONS_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/routes.h"

namespace rondo::fleet {

// Cuts a plan at random into `count` compact regions with about as many calls
// each. The spare vehicles of each type are dealt out in turn.
std::vector<Region> Divide(const Instance& instance, const Sequences& sequences,
                           int count, Random& random);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_REGIONS_H_
