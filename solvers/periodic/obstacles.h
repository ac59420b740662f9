#ifndef RONDO_SOLVERS_PERIODIC_OBSTACLES_H_
#define RONDO_SOLVERS_PERIODIC_OBSTACLES_H_

#include <vector>

#include "solvers/core/plan.h"
#include "solvers/periodic/instance.h"

namespace rondo::periodic {

// Any one proves that no plan exists.
std::vector<Violation> Obstacles(const Instance& instance);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_OBSTACLES_H_
