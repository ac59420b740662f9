#ifndef RONDO_SOLVERS_PATROL_SUBTREE_H_
#define RONDO_SOLVERS_PATROL_SUBTREE_H_

#include "solvers/core/run.h"
#include "solvers/exact/network.h"
#include "solvers/patrol/model.h"

namespace rondo::patrol {

// Exact for one server and one common gap on a tree, whose nodes are the sites:
// the most profitable subtree that can be toured within the gap
// (section 4.4.3). Returns whether it ended with a proof.
bool SolveBySubtrees(const Model& model, const Network& network, Run& run);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_SUBTREE_H_
