#ifndef RONDO_SOLVERS_REPAIRMAN_EVALUATOR_H_
#define RONDO_SOLVERS_REPAIRMAN_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/repairman/model.h"

namespace rondo::repairman {

// Every visit is as early as it can be; before an election, as late.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_EVALUATOR_H_
