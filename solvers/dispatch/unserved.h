#ifndef RONDO_SOLVERS_DISPATCH_UNSERVED_H_
#define RONDO_SOLVERS_DISPATCH_UNSERVED_H_

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Why a plan may have left the task out. If no vehicle can serve it even alone,
// it names the rule that stops the vehicle which comes closest.
Unserved Explain(const Model& model, int task);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_UNSERVED_H_
