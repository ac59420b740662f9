#ifndef RONDO_SOLVERS_SOFT_WINDOWS_MODEL_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_MODEL_H_

#include <vector>

#include "solvers/core/travel.h"
#include "solvers/core/window.h"

namespace rondo::soft_windows {

struct Stop {
  int location = 0;
  double service_time = 0;
  Window window;
  Window hard_window;
  double earliness_weight = 1;
  double tardiness_weight = 1;
  double delivery = 0;  // Loaded at the depot.
  double pickup = 0;
};

// Serve every stop, from time 0. Minimise weighted earliness and tardiness,
// plus distance_weight x distance (Bozejko, Smutnicki and Wodecki).
struct Model {
  Travel travel;
  int depot = 0;
  std::vector<Stop> stops;
  std::vector<double> capacities = {kInfinity};  // By vehicle.
  bool forbid_idle = false;
  bool window_on_completion = false;
  double distance_weight = 0;
};

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_MODEL_H_
