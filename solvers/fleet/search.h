#ifndef RONDO_SOLVERS_FLEET_SEARCH_H_
#define RONDO_SOLVERS_FLEET_SEARCH_H_

#include "solvers/core/run.h"
#include "solvers/fleet/crew.h"
#include "solvers/fleet/problem.h"

namespace rondo::fleet {

// Searches until the run's budget is spent, and passes each better plan to
// `offer`. A plan breaks a rule only if its locked calls do.
//
// `start` may be null. Its routes may break any rule but these: each begins
// with its locked calls, serves only tasks that it may, holds both ends of a
// shipment in order, and has only its own reloads. No call occurs twice.
void Search(const Problem& problem, const Sequences* start, Run& run,
            const Offer& offer);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SEARCH_H_
