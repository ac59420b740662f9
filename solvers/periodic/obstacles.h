#ifndef RONDO_SOLVERS_PERIODIC_OBSTACLES_H_
#define RONDO_SOLVERS_PERIODIC_OBSTACLES_H_

#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/plan.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// Reasons why no plan can exist: a customer that cannot be served even alone,
// or more demand than all vehicles hold. Finding none proves nothing.
std::vector<Violation> Obstacles(const Model& model, const Budget& budget);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_OBSTACLES_H_
