#ifndef RONDO_SOLVERS_DISPATCH_PAST_H_
#define RONDO_SOLVERS_DISPATCH_PAST_H_

#include <optional>

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// What a route has begun before `now`, or is driving to. Nothing if its vehicle
// has not set out. The route gets the times and breaks that it lacks, and then
// begins with the visits of the past. What is on board is left to the caller.
std::optional<Past> FindPast(const Model& model, Route& route, double now);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_PAST_H_
