#ifndef RONDO_SOLVERS_EXACT_SHARES_H_
#define RONDO_SOLVERS_EXACT_SHARES_H_

#include <bit>
#include <functional>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/exact/subset_paths.h"

namespace rondo {

// The cheapest way to share each set of stops among vehicles, in 3^n steps a
// vehicle. Bit i stands for stop i.
class Shares {
 public:
  explicit Shares(int stops);

  // `cost(set)` is that of the vehicle's best route through just that set, and
  // infinite if it has none. Staying at home is free.
  void AddVehicle(const std::function<double(StopSet)>& cost,
                  const Budget& budget);

  StopSet all() const { return Size(costs_) - 1; }
  double Cost(StopSet set) const { return costs_[set]; }

  // By vehicle, the sets that Cost() prices.
  std::vector<StopSet> Split(StopSet set) const;

 private:
  std::vector<double> costs_;
  std::vector<std::vector<StopSet>> shares_;  // Of the last vehicle so far.
};

// By set: the sum of `value(stop)`.
template <typename Value>
std::vector<double> SumsOfSets(int stops, const Value& value) {
  std::vector<double> sums(size_t{1} << stops);
  for (StopSet set = 1; set < sums.size(); ++set) {
    sums[set] = sums[set & (set - 1)] + value(std::countr_zero(set));
  }
  return sums;
}

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_SHARES_H_
