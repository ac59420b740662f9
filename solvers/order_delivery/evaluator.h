#ifndef RONDO_SOLVERS_ORDER_DELIVERY_EVALUATOR_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_EVALUATOR_H_

#include "solvers/core/plan.h"
#include "solvers/order_delivery/model.h"

namespace rondo::order_delivery {

// Times and prices `plan` from the rules alone. A stop is an index into
// model.jobs. Routes after the first are driven as its continuation.
Evaluation Evaluate(const Model& model, const Plan& plan);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_EVALUATOR_H_
