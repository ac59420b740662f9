#ifndef RONDO_SOLVERS_DISPATCH_RESUME_H_
#define RONDO_SOLVERS_DISPATCH_RESUME_H_

#include <vector>

#include "solvers/core/plan.h"
#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Prepares to plan again at `now`, while `plan` is being driven. What it has
// begun before then, or is driving to, becomes the past of the model's
// vehicles. Returns the rest of the plan, without times. `broken` gets the
// rules that the past breaks, or forces a vehicle to break on its way home.
Plan Resume(const Plan& plan, double now, Model& model,
            std::vector<Violation>& broken);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_RESUME_H_
