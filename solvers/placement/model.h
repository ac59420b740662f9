#ifndef RONDO_SOLVERS_PLACEMENT_MODEL_H_
#define RONDO_SOLVERS_PLACEMENT_MODEL_H_

#include <array>
#include <cstdint>
#include <vector>

#include "solvers/core/numbers.h"
#include "solvers/core/window.h"

namespace rondo::placement {

using Position = std::array<double, 2>;

// Positions are those at time 0, when the racks and the board have not moved.
struct Component {
  Position place{};
  double feeder_x = 0;
  double pick_time = 0;
  double place_time = 0;
  bool on_second_rack = false;
};

// The arm starts and ends at (0, 0), picks `head_capacity` components, and then
// places them. Minimise the time of its return (Coene 2009, chapter 6).
struct Model {
  std::vector<Component> components;
  double arm_speed = 1;
  double feeder_speed = 0;  // Of each rack.
  double board_speed = 0;
  bool board_along_x_only = false;
  bool manhattan = false;  // Otherwise Chebyshev.
  int head_capacity = 1;
  double second_rack_y = 0;
  std::array<Window, 2> reach = {{{0, kInfinity}, {0, kInfinity}}};  // By axis.
};

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_MODEL_H_
