#ifndef RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_

// Where a job takes the same time whatever job came before it, the best route
// does whole orders, by weighted shortest processing time. Only its first job,
// which is reached from the depot, may be apart from its order.

#include <vector>

#include "solvers/order_delivery/instance.h"

namespace rondo::order_delivery {

// Whether the time to reach a job, or the depot if the return counts, is the
// same from every other job, and some leg leads from the depot to a job. False
// if the budget, which may be null, runs out.
bool SetupsAreFixed(const Model& model, const Budget* budget);

// The least cost, without the return, if each node took its `duration`.
double WsptCost(const Instance& instance, const std::vector<double>& duration);

// Optimal if SetupsAreFixed().
std::vector<int> WsptTour(const Instance& instance);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_
