#ifndef RONDO_SOLVERS_EXACT_MIP_H_
#define RONDO_SOLVERS_EXACT_MIP_H_

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/numbers.h"
#include "solvers/exact/linear_model.h"

namespace rondo {

// A mixed-integer program, minimised by CBC and CLP on the calling thread.
//
// Their tolerances are absolute, so what they return is only a claim:
//
//  - The costs and each row are scaled here. The caller chooses units in which
//    the values of the variables are near 1.
//  - Every solution is checked against the rows.
//  - The bound of the linear relaxation is computed anew from the duals, in a
//    way that holds for any numbers. It needs finite limits on the variables,
//    except that one with a positive cost may lack its upper limit.
//  - What the search tree adds to that bound, and a verdict that there is no
//    solution, cannot be checked. They are believed only if the costs, the
//    factors of each row and the limits stay within kWidestSpan.
//  - If the libraries fail, or a cost or a factor is not finite, the result
//    holds what was established until then, which may be nothing.
class Mip {
 public:
  // The ratio between the largest number and the smallest, other than 0, up to
  // which the libraries' tolerances cannot hide the small one.
  static constexpr double kWidestSpan = 1e5;

  // How near a proof comes to the optimum, as a share of the solution's cost
  // or, if the numbers stay within that span, of the largest cost of a
  // variable.
  static constexpr double kTolerance = 1e-6;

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
    // Optional. Hears of every better solution of the search tree.
    std::function<void(std::span<const double>)> on_solution;
  };

  struct Result {
    // The best solution found; empty if none.
    std::vector<double> values;
    double cost = kInfinity;  // Of those values.
    // No solution costs less. It needs no further margin, and is infinite if
    // there is no solution at all.
    double bound = -kInfinity;
    // No solution beats both `values` and the cutoff by more than kTolerance.
    // Where that is too coarse, compare a plan with `bound` instead.
    bool proved = false;
  };

  // Roughly the memory that a program of this size takes while it is solved,
  // for the caller to claim before it builds one.
  static double Bytes(double variables, double rows, double terms) {
    return 600 * (variables + rows) + 150 * terms;
  }

  // Each returns the new variable's index.
  int AddBinary(double cost = 0) { return AddInteger(1, cost); }
  int AddInteger(int most, double cost = 0);
  int AddContinuous(double least, double most, double cost = 0);

  // least <= the sum of the terms <= most. No variable may occur twice.
  void AddRow(double least, const Terms& terms, double most);

  // Looks at the budget between the steps of the set-up and after each pivot,
  // and does not begin if the set-up would outlast it. One such step takes up
  // to 0.1 s for a million terms, so a larger program is slow to cancel.
  Result Solve(const Budget& budget, const Options& options) const;

 private:
  LinearModel model_;
};

// The warning of a method that ran to its end without a proof.
inline constexpr const char* kTooWideForProof =
    "the numbers differ too much in size for the integer program to prove "
    "anything; write a missing leg as Infinity, not as a huge number";

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_MIP_H_
