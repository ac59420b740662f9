#ifndef RONDO_SOLVERS_EXACT_SUBSET_PATHS_H_
#define RONDO_SOLVERS_EXACT_SUBSET_PATHS_H_

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "solvers/core/run.h"
#include "solvers/exact/huge_array.h"

namespace rondo {

// Bit j - 1 stands for stop j. Node 0 is the start, and is in no set.
using StopSet = uint32_t;

// The cheapest path from the start through each set of stops, for each last
// stop (Held and Karp), where a step costs its length times a weight that
// depends on the stops already done:
//
//   cost(S + j, j) = min over i in S of cost(S, i) + weight(S) x step(i, j)
class SubsetPaths {
 public:
  // The table then takes 3.4 GB.
  static constexpr int kMostStops = 25;

  struct Costs {
    int stops = 0;
    std::function<double(int from, int to)> step;  // Infinite: no such step.
    std::function<double(StopSet done)> weight;    // Called by every thread.
  };

  // On the safe side for a processor of today.
  static Seconds ExpectedTime(int stops);

  static double Bytes(int stops) { return 4.0 * stops * std::exp2(stops); }

  // Nothing if the budget runs out first.
  static std::optional<SubsetPaths> Solve(Costs costs, Run& run);

  // `last` is in `set`. Infinite if there is no such path.
  double Cost(StopSet set, int last) const {
    return table_[Index(set, last - 1)];
  }

  // The stops of the path that Cost() prices, which must exist.
  std::vector<int> Path(StopSet set, int last) const;

 private:
  using Row = std::array<double, 32>;

  explicit SubsetPaths(Costs costs);

  void Fill(Run& run);
  void FillBlock(StopSet begin, StopSet end, const Budget& budget);

  // Each last stop has a column, indexed by the set with that stop's bit
  // squeezed out: counting through the sets then reads and writes every column
  // in order. The padding keeps the columns on different cache sets.
  size_t Index(StopSet set, int bit) const {
    const StopSet below = (StopSet{1} << bit) - 1;
    return bit * column_size_ + ((set & below) | ((set >> 1) & ~below));
  }

  Costs costs_;
  size_t column_size_;
  HugeArray table_;
  std::vector<Row> steps_;
  std::vector<Row> weightless_steps_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_SUBSET_PATHS_H_
