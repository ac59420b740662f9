#ifndef RONDO_SOLVERS_CORE_RULES_H_
#define RONDO_SOLVERS_CORE_RULES_H_

#include <vector>

#include "solvers/core/plan.h"

// Rules that the evaluators of several problems apply.

namespace rondo {

// `stop` is the one that the leg leads to, or kNobody.
Violation MissingLeg(int from_location, int to_location, int stop);

Violation MissingStop(int stop);

// `stop` starts at `start`, after its window has closed.
Violation Late(int stop, double start, double closes);

// `stop` is served by a vehicle that may not.
Violation NotAllowed(int stop);

// The load is largest after `stop`, or at the depot if that is kNobody.
Violation Overloaded(int vehicle, int stop, double load, double capacity);

// These two hold for every plan.
Violation TooLargeForAnyVehicle(int stop, double load, double largest);
Violation Unreachable(int stop);

// Adds a violation for every stop that is not served exactly once.
void CheckAllServed(const Plan& plan, int stops,
                    std::vector<Violation>& violations);

// Adds a violation for every vehicle that has several routes on one day.
void CheckOneRouteEach(const Plan& plan, std::vector<Violation>& violations);

// How often `plan` serves each of `stops` stops. Adds a violation for every
// one that is served more than once.
std::vector<int> CountVisits(const Plan& plan, int stops,
                             std::vector<Violation>& violations);

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_RULES_H_
