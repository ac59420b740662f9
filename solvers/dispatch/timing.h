#ifndef RONDO_SOLVERS_DISPATCH_TIMING_H_
#define RONDO_SOLVERS_DISPATCH_TIMING_H_

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Gives a route the times that it lacks, and then the breaks that it does not
// list. They are the cheapest that keep the rules. If none do, they are late by
// as little as possible. A route that gives all its times is left as it is.
//
// `route` is what follows the vehicle's past. The result is only a proposal,
// which the evaluator checks like any other.
void ProposeTimes(const Model& model, Route& route);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_TIMING_H_
