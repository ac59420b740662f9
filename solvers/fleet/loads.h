#ifndef RONDO_SOLVERS_FLEET_LOADS_H_
#define RONDO_SOLVERS_FLEET_LOADS_H_

#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"

// The rule of capacity, where loads are not simple.

namespace rondo::fleet {

// Fills the route's cargo. False if it passes a capacity.
bool UpdateCargo(const Instance& instance, Route& route);

// Where a stop is inserted together with a reload, which cuts the trip in two.
enum class Reloading : uint8_t { kNone, kBefore, kAfter };

// Whether the route has room for the call `node` after `position`.
inline bool HasRoom(const Instance& instance, const Route& route, int position,
                    int node, Reloading reloading = Reloading::kNone) {
  const int dimensions = instance.problem.dimensions;
  const std::span<const Amount> amounts = instance.AmountsOf(node);
  for (int d = 0; d < dimensions; ++d) {
    const Cargo& cargo = route.cargo[position * dimensions + d];
    const Amount& amount = amounts[d];
    double before = cargo.peak_before;
    double after = cargo.peak_after;
    if (reloading == Reloading::kBefore) {
      before = cargo.load - cargo.collected;
      after -= cargo.collected;
    } else if (reloading == Reloading::kAfter) {
      before -= cargo.to_deliver;
      after = cargo.load - cargo.to_deliver;
    }
    if (std::max(before + amount.delivered,
                 after + amount.collected + amount.shipped) >
        route.vehicle->capacity[d] + kTolerance) {
      return false;
    }
  }
  return true;
}

// Whether the goods that `pickup` takes on can be on board when the vehicle
// leaves `position`.
inline bool CanCarry(const Instance& instance, const Route& route, int position,
                     int pickup) {
  if (instance.simple_loads) return true;
  const int dimensions = instance.problem.dimensions;
  const std::span<const Amount> amounts = instance.AmountsOf(pickup);
  for (int d = 0; d < dimensions; ++d) {
    if (route.cargo[position * dimensions + d].load + amounts[d].shipped >
        route.vehicle->capacity[d] + kTolerance) {
      return false;
    }
  }
  return true;
}

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_LOADS_H_
