#ifndef RONDO_SOLVERS_FLEET_SQUEEZING_H_
#define RONDO_SOLVERS_FLEET_SQUEEZING_H_

#include "solvers/fleet/crew.h"
#include "solvers/fleet/round.h"

// Two searches that care little for the cost of the legs. Each ends when the
// round's progress is `until`, if not before.

namespace rondo::fleet {

// Tries to bring the shortfall of the best plan down to `goal`.
void SqueezeInAbsentTasks(Crew& crew, double goal, const Round& round,
                          double until);

// Where vehicles cost much more than their routes, takes routes out of the best
// plan one by one, and squeezes their tasks into the others.
void ReduceFleet(Crew& crew, const Round& round, double until);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SQUEEZING_H_
