#ifndef RONDO_SOLVERS_DISPATCH_SEQUENCE_H_
#define RONDO_SOLVERS_DISPATCH_SEQUENCE_H_

#include <string>
#include <vector>

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Adds a violation for each rule that a route breaks whatever its times and
// loads: who may serve what, locks, the order of a shipment's calls, and the
// places of reloads. `route` is what follows the vehicle's past.
void CheckSequence(const Model& model, const Route& route,
                   std::vector<Violation>& violations);

// The part of that which concerns who may serve one call.
void CheckPermissions(const Model& model, int vehicle, int call,
                      std::vector<Violation>& violations);

// The name of a skill that the task needs and the vehicle lacks.
const std::string& MissingSkill(const Model& model, const Task& task,
                                const Vehicle& vehicle);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_SEQUENCE_H_
