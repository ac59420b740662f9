#ifndef RONDO_SOLVERS_DISPATCH_EVALUATOR_H_
#define RONDO_SOLVERS_DISPATCH_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Prices a plan and lists the rules that it breaks. To leave a task out breaks
// none: it adds to the shortfall, or costs the task's penalty.
//
// When planning again, `plan` holds what follows the past, and the result has
// both.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_EVALUATOR_H_
