#ifndef RONDO_SOLVERS_ORDER_DELIVERY_CONSTRUCTION_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_CONSTRUCTION_H_

#include <vector>

#include "solvers/core/budget.h"
#include "solvers/order_delivery/instance.h"
#include "solvers/search/neighbours.h"

// First tours. Each returns every job, with the depot at both ends, even if
// the budget runs out: the jobs that are left then follow in input order.

namespace rondo::order_delivery {

// Always drives to the nearest job left (the paper's section 4.1), after
// `first` if that is a job.
std::vector<int> NearestNeighbourTour(const Instance& instance,
                                      const Neighbours& neighbours,
                                      const Budget& budget, int first = 0);

// Completes one order after another, each time the one whose last job can be
// reached soonest for its weight.
std::vector<int> OrderByOrderTour(const Instance& instance,
                                  const Budget& budget);

// Inserts each job that `nodes` lacks where it costs least.
std::vector<int> CompleteTour(const Instance& instance, std::vector<int> nodes,
                              const Budget& budget);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_CONSTRUCTION_H_
