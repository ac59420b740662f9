#ifndef RONDO_SOLVERS_DISPATCH_LOCKS_H_
#define RONDO_SOLVERS_DISPATCH_LOCKS_H_

#include <vector>

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Rules that the locked calls break in every plan. If there is one, the problem
// has no plan. If there is none, it may still have no plan.
std::vector<Violation> LockObstacles(const Model& model);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_LOCKS_H_
