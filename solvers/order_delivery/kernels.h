#ifndef RONDO_SOLVERS_ORDER_DELIVERY_KERNELS_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_KERNELS_H_

#include <cstdint>

// The scans over positions, vectorised for the processor that runs them.

namespace rondo::order_delivery {

// Delays `count` positions: time[i] += delay and
// cost[i] += offset + delay * weight[i].
void Delay(double* time, double* cost, const double* weight, int count,
           double delay, double offset);

// The places where a job could go, one after each position of a partial tour.
struct Gaps {
  const int64_t* nodes = nullptr;   // One more than there are gaps.
  const double* step = nullptr;     // The time that crossing the gap takes now.
  const double* time = nullptr;     // When the gap begins.
  const double* waiting = nullptr;  // The weight completed after the gap.
};

struct Newcomer {
  const double* time_to = nullptr;    // By node.
  const double* time_from = nullptr;  // By node.
  double service = 0;
  double weight = 0;      // Of its order.
  double completion = 0;  // Of its order so far.
};

struct Insertion {
  int gap = 0;
  double cost = 0;
};

// The first of the gaps [begin, end) that minimises
//   detour x waiting + weight x max(0, the job's end - completion).
Insertion CheapestGap(const Gaps& gaps, int begin, int end,
                      const Newcomer& job);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_KERNELS_H_
