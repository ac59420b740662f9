#ifndef RONDO_SOLVERS_DISPATCH_JOURNEY_H_
#define RONDO_SOLVERS_DISPATCH_JOURNEY_H_

#include <array>
#include <vector>

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// The terms of the cost of a route.
inline constexpr std::array kCostTerms = {
    "fixed",    "distance", "driving",          "service",
    "duration", "overtime", "duration_squared", "tardiness"};
using CostTerms = std::array<double, kCostTerms.size()>;

// One vehicle's whole day.
struct Journey {
  Route route;  // With its past, and all times, loads and totals.
  CostTerms costs{};
};

// Drives a route step by step, as the rules are written, and adds a violation
// for each rule of time, load or length that it breaks. `route` is what follows
// the vehicle's past, which is not judged.
Journey Drive(const Model& model, Route route,
              std::vector<Violation>& violations);

// Adds the rules that a vehicle under way breaks if it makes no further call.
// Drive() excuses those, unless its past `needs_call`.
void DriveHome(const Model& model, int vehicle,
               std::vector<Violation>& violations);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_JOURNEY_H_
