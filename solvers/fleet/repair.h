#ifndef RONDO_SOLVERS_FLEET_REPAIR_H_
#define RONDO_SOLVERS_FLEET_REPAIR_H_

#include "solvers/core/budget.h"
#include "solvers/fleet/removal.h"
#include "solvers/fleet/routes.h"

namespace rondo::fleet {

// Takes tasks out of the routes until each keeps every rule, or holds only its
// locked calls. It removes few if it has the time.
void RemoveFaults(const Instance& instance, const Budget& budget,
                  Routes& routes, Removal& removal);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_REPAIR_H_
