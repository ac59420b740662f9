#ifndef RONDO_SOLVERS_ORDER_DELIVERY_PARTIAL_TOUR_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_PARTIAL_TOUR_H_

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/order_delivery/instance.h"

namespace rondo::order_delivery {

// A tour that lacks some jobs, laid out so that one scan prices a job's
// insertion at every position.
class PartialTour {
 public:
  explicit PartialTour(const Instance& instance);

  // Becomes `nodes` without `removed`.
  void Reset(std::span<const int> nodes, std::span<const int> removed);

  // Inserts `node` where it costs least, among the gaps [begin, end); gap p
  // follows position p. Returns the node's position.
  int Insert(int node, int begin, int end);
  int Insert(int node) { return Insert(node, 0, gaps()); }

  int gaps() const { return Size(nodes_) - 1; }
  void CopyTo(std::vector<int>& nodes) const;

 private:
  struct Newcomer {
    const double* time_to = nullptr;    // By node.
    const double* time_from = nullptr;  // By node.
    double service = 0;
    double weight = 0;      // Of its order.
    double completion = 0;  // Of its order so far.
  };

  Newcomer Describe(int node);

  // The first of the gaps [begin, end) that minimises
  //   detour x waiting + weight x max(0, the job's end - completion).
  int CheapestGap(const Newcomer& job, int begin, int end) const;

  const Instance& instance_;
  std::vector<int> nodes_;
  std::vector<double> step_;     // By gap.
  std::vector<double> time_;     // By position.
  std::vector<double> waiting_;  // By gap: the weight completed after it.
  std::vector<int> completion_;  // By order: a position, 0 if it has no job.
  std::vector<uint8_t> absent_;  // By node.
  std::vector<double> time_to_;
  std::vector<double> time_from_;
};

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_PARTIAL_TOUR_H_
