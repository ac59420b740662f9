#ifndef RONDO_SOLVERS_PERIODIC_SAVINGS_H_
#define RONDO_SOLVERS_PERIODIC_SAVINGS_H_

#include <vector>

#include "solvers/periodic/instance.h"
#include "solvers/search/fleet.h"
#include "solvers/search/neighbours.h"

namespace rondo::periodic {

// Clarke and Wright's routes through `customers`, the longest first, within the
// limits of the first vehicle. There may be more of them than vehicles. It does
// not unload. If the budget runs out, it joins no more of them.
Sequences BySavings(const Instance& instance, const Neighbours& neighbours,
                    const std::vector<int>& customers, const Budget& budget);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_SAVINGS_H_
