#ifndef RONDO_SOLVERS_DISPATCH_RESUME_H_
#define RONDO_SOLVERS_DISPATCH_RESUME_H_

#include "solvers/core/plan.h"
#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Prepares to plan again at `now`, while `plan` is being driven. What it has
// begun before then, or is driving to, becomes the past of the model's
// vehicles. Returns the rest of the plan, without times.
Plan Resume(const Plan& plan, double now, Model& model);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_RESUME_H_
