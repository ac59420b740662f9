#ifndef RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_
#define RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/placement/model.h"

namespace rondo::placement {

// Steps that give nothing but their components get the best motion.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_
