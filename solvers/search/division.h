#ifndef RONDO_SOLVERS_SEARCH_DIVISION_H_
#define RONDO_SOLVERS_SEARCH_DIVISION_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/search/fleet.h"
#include "solvers/search/legs.h"

namespace rondo {

// The numbers of some routes, in rising order.
using Part = std::vector<int>;

// Cuts a plan along a random direction into `count` parts with about as many
// stops each. Idle routes are dealt out in turn. With few routes, a part may
// get no stop.
std::vector<Part> Divide(const Sequences& routes, const Legs& legs, int count,
                         Random& random);

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_DIVISION_H_
