#ifndef RONDO_TESTS_SOLVERS_AWKWARD_H_
#define RONDO_TESTS_SOLVERS_AWKWARD_H_

#include "solvers/core/random.h"
#include "solvers/core/run.h"
#include "solvers/core/travel.h"

// Numbers that the service accepts, but that upset tolerances and sums.

namespace rondo {

// Distorts the ordinary values of one field, such as the weights, in one way
// that is drawn at construction: not at all, all tiny, all huge, or lopsided
// with a few tiny or a few huge. 0 and infinity stay as they are.
class AwkwardNumbers {
 public:
  explicit AwkwardNumbers(Random& random);

  double operator()(double ordinary);

 private:
  Random& random_;
  double factor_;
  double share_;  // Of the values that are multiplied by the factor.
};

// `travel` as a matrix with one awkward trait: a huge number for "no road"
// (1e9, 2147483647 or 1e15) on scattered legs or around one location, one-way
// legs of 0, tiny times, or a huge time added to every leg. A line or a tree
// may instead stay one, with one location very far away.
Travel MakeAwkward(const Travel& travel, Random& random);

// Expects that the status and the bound are true of `optimum`, which is
// infinite if there is no plan. Unlike ExpectProved(), it asks for no proof,
// and its tolerance hides no difference beside a huge or a tiny value.
void ExpectNothingFalse(const Outcome& outcome, Sense sense, double optimum);

}  // namespace rondo

#endif  // RONDO_TESTS_SOLVERS_AWKWARD_H_
