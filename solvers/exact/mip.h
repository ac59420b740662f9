#ifndef RONDO_SOLVERS_EXACT_MIP_H_
#define RONDO_SOLVERS_EXACT_MIP_H_

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/numbers.h"

namespace rondo {

// A mixed-integer program, minimised by CBC on the calling thread. CBC's
// tolerances are absolute, so scale rows to values near 1; the objective is
// scaled here.
class Mip {
 public:
  struct Term {
    int variable = 0;
    double factor = 1;
  };
  using Terms = std::vector<Term>;

  struct Options {
    // Only solutions that cost less are of interest.
    double cutoff = kInfinity;
    // Of the search tree; 0 solves the linear relaxation alone. Unlike a time
    // limit, this leaves the result repeatable.
    std::optional<int> most_nodes;
    // Tries branches before it takes one: fewer nodes, each far dearer.
    bool strong_branching = true;
    // Optional. Hears of every better solution.
    std::function<void(std::span<const double>)> on_solution;
  };

  struct Result {
    // The best solution found; empty if none.
    std::vector<double> values;
    // No solution costs less than the lesser of this and the cutoff.
    double bound = -kInfinity;
    // The search ended: there is no better solution below the cutoff.
    bool proved = false;
  };

  // Each returns the new variable's index.
  int AddBinary(double cost = 0) { return AddInteger(1, cost); }
  int AddInteger(int most, double cost = 0);
  int AddContinuous(double least, double most, double cost = 0);

  // least <= the sum of the terms <= most. No variable may occur twice.
  void AddRow(double least, const Terms& terms, double most);

  Result Solve(const Budget& budget, const Options& options) const;

 private:
  std::vector<double> costs_;
  std::vector<double> least_;
  std::vector<double> most_;
  std::vector<int> integers_;

  std::vector<int> row_starts_ = {0};
  std::vector<int> row_variables_;
  std::vector<double> row_factors_;
  std::vector<double> row_least_;
  std::vector<double> row_most_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_MIP_H_
