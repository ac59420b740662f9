#ifndef RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_

#include <vector>

#include "solvers/order_delivery/instance.h"

// Where a job takes the same time whatever came before it, the best route does
// whole orders, by weighted shortest processing time.

namespace rondo::order_delivery {

// Whether the time to reach a job, or the depot if the return counts, is the
// same from every other job, and the first leg adds the same to any job's.
bool SetupsAreFixed(const Model& model);

struct WsptSchedule {
  std::vector<int> nodes;  // With the depot at both ends.
  double cost = 0;         // Without the return.
};

// `duration` is by node.
WsptSchedule ScheduleByWspt(const Instance& instance,
                            const std::vector<double>& duration);

// Optimal if SetupsAreFixed().
std::vector<int> WsptTour(const Instance& instance);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_WSPT_H_
