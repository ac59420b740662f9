#ifndef RONDO_SOLVERS_INSPECTION_EVALUATOR_H_
#define RONDO_SOLVERS_INSPECTION_EVALUATOR_H_

#include "solvers/core/budget.h"
#include "solvers/core/plan.h"
#include "solvers/inspection/model.h"

namespace rondo::inspection {

// Does everything as early as it can. What does not fit in today waits for the
// next period with room, and the night that this takes is added to the plan.
// It lists the unserved sites; Obstacles can tell which of them no plan serves.
Evaluation Evaluate(const Model& model, const Plan& plan);

// The same, but the result must not be used if the budget runs out.
Evaluation Evaluate(const Model& model, const Plan& plan, const Budget& budget);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_EVALUATOR_H_
