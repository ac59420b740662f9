#ifndef RONDO_SOLVERS_ORDER_DELIVERY_PAPER_MOVES_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_PAPER_MOVES_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/random.h"
#include "solvers/order_delivery/tour.h"

// What the paper's heuristics share (its section 4.1).

namespace rondo::order_delivery {

enum class Neighbourhood : uint8_t { kTwoOpt, kTwoExchange };

// Reverses the jobs from one position to a later one, or exchanges those two.
struct Swap {
  Neighbourhood kind = Neighbourhood::kTwoOpt;
  int first = 0;
  int last = 0;

  static Swap AtRandom(Neighbourhood kind, const Tour& tour, Random& random);

  double Price(const Tour& tour, double cutoff) const {
    return Reverses() ? tour.Price(Reverse(first, last), cutoff)
                      : tour.Price(Exchange(first, last), cutoff);
  }

  // Applying it again undoes it.
  void Apply(Tour& tour) const {
    Reverses() ? tour.Apply(Reverse(first, last))
               : tour.Apply(Exchange(first, last));
  }

  bool Reverses() const {
    return kind == Neighbourhood::kTwoOpt || last == first + 1;
  }
};

// For a loop that has priced `swaps` so far. One price may walk the whole tour.
inline bool IsTimeToStop(int swaps, const Budget& budget) {
  constexpr int kSwapsBetweenChecks = 128;
  return (swaps + 1) % kSwapsBetweenChecks == 0 && budget.Spent();
}

// Makes the best improving swap of all. False if there is none.
bool MakeBestSwap(Neighbourhood kind, Tour& tour, const Budget& budget);

// The best tour that a method has met.
class Record {
 public:
  explicit Record(const Tour& tour)
      : nodes_(tour.nodes()), cost_(tour.cost()) {}

  double best_cost() const { return cost_; }
  Plan BestPlan() const { return ToPlan(nodes_); }

 protected:
  bool IsRecord(double cost) const { return cost < cost_ - LeastGain(cost_); }

  void Note(const Tour& tour) {
    if (IsRecord(tour.cost())) *this = Record(tour);
  }

 private:
  std::vector<int> nodes_;
  double cost_;
};

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_PAPER_MOVES_H_
