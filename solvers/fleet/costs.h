#ifndef RONDO_SOLVERS_FLEET_COSTS_H_
#define RONDO_SOLVERS_FLEET_COSTS_H_

#include <algorithm>

#include "solvers/core/numbers.h"

namespace rondo::fleet {

// What a vehicle costs once it is used. No rate is negative.
struct Costs {
  double fixed = 0;
  double per_distance = 1;
  double per_driving = 0;
  double per_service = 0;
  double per_duration = 0;
  double per_overtime = 0;
  double per_duration_squared = 0;
  double overtime_after = kInfinity;

  bool DependOnDuration() const {
    return per_duration > 0 || per_duration_squared > 0 ||
           (per_overtime > 0 && overtime_after < kInfinity);
  }

  double Overtime(double duration) const {
    return std::max(0.0, duration - overtime_after);
  }

  // It is convex, and never falls.
  double OfDuration(double duration) const {
    return (per_duration + per_duration_squared * duration) * duration +
           per_overtime * Overtime(duration);
  }
};

// A start after `time` costs `weight` for each unit that it is later.
struct Due {
  double time = kInfinity;
  double weight = 0;

  bool matters() const { return weight > 0 && time < kInfinity; }
  double Tardiness(double start) const {
    return start > time ? weight * (start - time) : 0;
  }
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_COSTS_H_
