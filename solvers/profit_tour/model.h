#ifndef RONDO_SOLVERS_PROFIT_TOUR_MODEL_H_
#define RONDO_SOLVERS_PROFIT_TOUR_MODEL_H_

#include <cstdint>
#include <vector>

#include "solvers/core/numbers.h"
#include "solvers/core/travel.h"

namespace rondo::profit_tour {

enum class Goal : uint8_t {
  kFront,
  kSupportedFront,
  kProfitShare,
  kMaxCost,
  kMinProfit
};

// One closed tour that trades its distance against the profit of the customers
// that it visits (Coene 2009, chapter 3). In the methods, node i is customer
// i - 1, and node 0 the depot.
struct Model {
  Travel travel;
  std::vector<int> locations = {0};   // By node.
  std::vector<double> profits = {0};  // By node.
  Goal goal = Goal::kFront;
  double value = 0;  // The goal's epsilon, share, cost or profit.
  bool omit_plans = false;

  int customers() const { return Size(locations) - 1; }
  bool wants_front() const { return goal <= Goal::kSupportedFront; }
};

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_MODEL_H_
