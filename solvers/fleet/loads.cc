#include "solvers/fleet/loads.h"

#include <algorithm>

namespace rondo::fleet {
namespace {

// Returns the peak load in one dimension.
double UpdateDimension(const Instance& instance, Route& route, int dimension) {
  const int dimensions = instance.problem.dimensions;
  const auto cargo = [&](int position) -> Cargo& {
    return route.cargo[position * dimensions + dimension];
  };
  const auto amount = [&](int position) -> const Amount& {
    return instance.AmountsOf(route.halts[position].node)[dimension];
  };
  double shipped = route.vehicle->shipped[dimension];
  double collected = route.vehicle->initial_load[dimension];
  double highest = 0;
  for (int start = 0; start < route.last(); collected = 0) {
    int end = start + 1;
    double to_deliver = 0;
    for (; instance.IsCall(route.halts[end].node); ++end)
      to_deliver += amount(end).delivered;

    double peak = 0;
    for (int position = start; position < end; ++position) {
      if (position > start) {
        to_deliver -= amount(position).delivered;
        collected += amount(position).collected;
        shipped += amount(position).shipped;
      }
      const double load = to_deliver + collected + shipped;
      peak = std::max(peak, load);
      cargo(position) = {.load = load,
                         .peak_before = peak,
                         .to_deliver = to_deliver,
                         .collected = collected};
    }
    highest = std::max(highest, peak);
    peak = 0;
    for (int position = end - 1; position >= start; --position)
      cargo(position).peak_after = peak = std::max(peak, cargo(position).load);
    start = end;
  }
  return highest;
}

}  // namespace

bool UpdateCargo(const Instance& instance, Route& route) {
  const int dimensions = instance.problem.dimensions;
  route.cargo.resize(static_cast<size_t>(route.last()) * dimensions);
  bool fits = true;
  for (int d = 0; d < dimensions; ++d) {
    fits &= UpdateDimension(instance, route, d) <=
            route.vehicle->capacity[d] + kTolerance;
  }
  return fits;
}

}  // namespace rondo::fleet
