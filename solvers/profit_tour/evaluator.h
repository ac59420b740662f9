#ifndef RONDO_SOLVERS_PROFIT_TOUR_EVALUATOR_H_
#define RONDO_SOLVERS_PROFIT_TOUR_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/profit_tour/model.h"

namespace rondo::profit_tour {

// Where the goal is a front, the objective is the plan's profit.
Evaluation Evaluate(const Model& model, const Plan& plan);

// The same without listing the unserved, which a front has no room for.
Evaluation EvaluateBriefly(const Model& model, const Plan& plan);

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_EVALUATOR_H_
