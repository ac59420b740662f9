#ifndef RONDO_SOLVERS_FLEET_ANNEALING_H_
#define RONDO_SOLVERS_FLEET_ANNEALING_H_

#include "solvers/fleet/crew.h"
#include "solvers/fleet/round.h"

namespace rondo::fleet {

// Simulated annealing from `start`, until the round's progress is `until`.
// Returns the plan that it ends with, which need not keep the rules.
//
// The threads share a large plan by regions. A small one gets several walks
// side by side, of which the worse are dropped on the way, because the valley
// that a walk ends in is settled while it is warm.
Solution Anneal(Crew& crew, const Solution& start, Mode mode,
                const Round& round, double until);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_ANNEALING_H_
