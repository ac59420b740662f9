#ifndef RONDO_SOLVERS_EXACT_PROOF_H_
#define RONDO_SOLVERS_EXACT_PROOF_H_

#include "solvers/core/plan.h"
#include "solvers/core/run.h"

namespace rondo {

// The warning of an exact method that rounding has cost its proof.
inline constexpr const char* kRoundingSpoilsProof =
    "rounding errors are too large beside these numbers for the exact method "
    "to prove anything";

// Offers the plan that an exact method has found to be the best, and returns
// whether that is a proof. It is none if the evaluator rejects the plan, which
// the method then kept within a limit only by a rounding error.
template <typename Model>
bool OfferOptimum(const Model& model, const Plan& plan, Run& run) {
  run.Offer(plan);
  if (!Evaluate(model, plan).feasible()) {
    run.Warn(kRoundingSpoilsProof);
    return false;
  }
  run.ProveOptimal();
  return true;
}

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_PROOF_H_
