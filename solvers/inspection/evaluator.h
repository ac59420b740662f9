#ifndef RONDO_SOLVERS_INSPECTION_EVALUATOR_H_
#define RONDO_SOLVERS_INSPECTION_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/inspection/model.h"

namespace rondo::inspection {

// Does everything as early as it can. What does not fit in today waits for the
// next period with room, and the night that this takes is added to the plan.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_EVALUATOR_H_
