#ifndef RONDO_SOLVERS_PERIODIC_EVALUATOR_H_
#define RONDO_SOLVERS_PERIODIC_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// A route without a departure leaves as late as spares it waiting.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_EVALUATOR_H_
