#ifndef RONDO_SOLVERS_PATROL_STATES_H_
#define RONDO_SOLVERS_PATROL_STATES_H_

#include "solvers/core/run.h"
#include "solvers/patrol/model.h"

namespace rondo::patrol {

inline constexpr int kMostStateSites = 12;

// For any travel. Decides for each set of sites whether one server can keep it,
// by a search over the server's place and how long each site has waited.
// Returns whether that proved the best plan: it gives up after `most_steps`.
bool SolveByStates(const Model& model, double most_steps, Run& run);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_STATES_H_
