#ifndef RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_
#define RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_

#include "solvers/core/budget.h"
#include "solvers/core/plan.h"
#include "solvers/placement/model.h"

namespace rondo::placement {

// Steps that give nothing but their components get the best motion. If the
// budget runs out first they get a good one, which is priced in full.
Evaluation Evaluate(const Model& model, const Plan& plan, const Budget& budget);

// The same, however long it takes.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_EVALUATOR_H_
