#ifndef RONDO_SOLVERS_EXACT_LINEAR_MODEL_H_
#define RONDO_SOLVERS_EXACT_LINEAR_MODEL_H_

#include <optional>
#include <span>
#include <vector>

#include "solvers/core/numbers.h"

namespace rondo {

// The numbers of a mixed-integer program, and the checks of what a solver
// claims about it. The checks share no code with any solver.
struct LinearModel {
  // By variable.
  std::vector<double> costs;
  std::vector<double> least;
  std::vector<double> most;
  std::vector<int> integers;  // The variables that must be whole.

  // The terms of row r are those from starts[r] up to starts[r + 1].
  std::vector<int> starts = {0};
  std::vector<int> variables;
  std::vector<double> factors;
  std::vector<double> row_least;
  std::vector<double> row_most;

  int rows() const { return Size(row_least); }
  std::span<const double> FactorsOf(int row) const {
    return std::span(factors).subspan(starts[row],
                                      starts[row + 1] - starts[row]);
  }

  double Cost(std::span<const double> values) const;

  // `values` with the integers rounded and all within their limits, if that
  // point keeps every row to within a hundred thousandth of the row's size.
  std::optional<std::vector<double>> Check(
      std::span<const double> values) const;

  // No point that keeps the rows costs less, whatever the `prices` of the rows
  // are and however the arithmetic rounds (Neumaier and Shcherbina 2004). The
  // optimal duals make it the optimum of the linear relaxation.
  double SafeBound(std::vector<long double> prices) const;
};

// The largest of the values in size; 0 if there are none.
double LargestSize(std::span<const double> values);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_LINEAR_MODEL_H_
