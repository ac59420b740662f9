#ifndef RONDO_SOLVERS_PATROL_EVALUATOR_H_
#define RONDO_SOLVERS_PATROL_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/patrol/model.h"

namespace rondo::patrol {

// The times are those of one lap, from the first visit.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_EVALUATOR_H_
