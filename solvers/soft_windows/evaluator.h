#ifndef RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_

#include <vector>

#include "solvers/core/plan.h"
#include "solvers/soft_windows/model.h"
#include "solvers/soft_windows/timing.h"

namespace rondo::soft_windows {

// Where idling is allowed, a route keeps its starts if it gives them all, and
// gets the best ones otherwise.
Evaluation Evaluate(const Model& model, const Plan& plan);

// What one route adds to that objective; infinite if it breaks a rule. `dues`
// are the model's.
double CostOfRoute(const Model& model, const std::vector<Due>& dues,
                   const Route& given);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_EVALUATOR_H_
