#ifndef RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/soft_windows/model.h"

namespace rondo::soft_windows {

// Where idling is allowed, a route keeps its starts if it gives them all, and
// gets the best ones otherwise.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_
