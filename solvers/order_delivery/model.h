#ifndef RONDO_SOLVERS_ORDER_DELIVERY_MODEL_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_MODEL_H_

#include <vector>

#include "solvers/core/travel.h"

namespace rondo::order_delivery {

struct Job {
  int location = 0;
  double service_time = 0;
  int order = 0;
};

// One route does every job, and an order is complete when its last job is.
// Minimise the sum of weight x completion over the orders, plus
// return_weight x the time of return (Lin, Yin and Liu 2013).
struct Model {
  Travel travel;
  int depot = 0;
  std::vector<Job> jobs;
  std::vector<double> order_weights;  // Every order has at least one job.
  double return_weight = 0;
};

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_MODEL_H_
