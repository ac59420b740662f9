#ifndef RONDO_SOLVERS_DISPATCH_JOURNEY_H_
#define RONDO_SOLVERS_DISPATCH_JOURNEY_H_

#include <array>
#include <span>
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

// The first moment from `ready` on that lies in a window, or `ready` itself if
// all have closed.
double FirstChance(const Windows& windows, double ready);

// Whether the breaks can be taken one after the other within `time`.
bool BreaksFit(std::span<const Break> breaks, Window time);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_JOURNEY_H_
