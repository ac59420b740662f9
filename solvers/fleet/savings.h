#ifndef RONDO_SOLVERS_FLEET_SAVINGS_H_
#define RONDO_SOLVERS_FLEET_SAVINGS_H_

#include "solvers/core/budget.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/neighbourhood.h"

// Clarke and Wright's savings method. For many thousands of calls its routes
// are far better than those that insertion builds.

namespace rondo::fleet {

// It needs vehicles of one type, simple loads, and tasks that are required and
// have one call.
bool SuitsSavings(const Instance& instance);

// New routes for the calls that `plan` has on each day; for all calls if there
// is only one day. If there are too few vehicles, the tasks of the shortest
// routes are left out. If the budget runs out, it joins no more routes.
Sequences BySavings(const Instance& instance,
                    const Neighbourhood& neighbourhood, const Sequences& plan,
                    const Budget& budget);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SAVINGS_H_
