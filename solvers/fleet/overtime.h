#ifndef RONDO_SOLVERS_FLEET_OVERTIME_H_
#define RONDO_SOLVERS_FLEET_OVERTIME_H_

#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"

// The limits on time that the search may pass: the driving of a day and of all
// days, and a vehicle's soft duration. A route's overtime is by how much it
// passes them.

namespace rondo::fleet {

// Of one day.
inline double Overtime(const Vehicle& vehicle, double driving,
                       double duration) {
  return Excess(driving, vehicle.max_driving) +
         Excess(duration, vehicle.soft_duration);
}

// Of all the days of the route's vehicle together.
inline double OvertimeInAll(const Route& route) {
  return Excess(route.driving_in_all, route.vehicle->max_driving_in_all);
}

// What it adds to both if the route gets this driving and this duration.
inline double AddedOvertime(const Route& route, double driving,
                            double duration) {
  const Vehicle& vehicle = *route.vehicle;
  return Overtime(vehicle, driving, duration) - route.overtime +
         (Excess(route.driving_in_all - route.driving() + driving,
                 vehicle.max_driving_in_all) -
          OvertimeInAll(route));
}

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_OVERTIME_H_
