#ifndef RONDO_SOLVERS_PATROL_BEATS_H_
#define RONDO_SOLVERS_PATROL_BEATS_H_

#include "solvers/core/run.h"
#include "solvers/exact/corridor.h"
#include "solvers/patrol/model.h"

namespace rondo::patrol {

// Exact on a line or a circle, whose nodes are the sites. Each server goes to
// and fro on a beat, and beats are nested or apart; on a circle one server may
// instead go round. Returns whether it ended with a proof.
bool SolveByBeats(const Model& model, const Corridor& corridor, Run& run);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_BEATS_H_
