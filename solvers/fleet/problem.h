#ifndef RONDO_SOLVERS_FLEET_PROBLEM_H_
#define RONDO_SOLVERS_FLEET_PROBLEM_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "solvers/core/plan.h"
#include "solvers/core/travel.h"
#include "solvers/fleet/breaks.h"
#include "solvers/fleet/costs.h"
#include "solvers/fleet/tuning.h"
#include "solvers/fleet/windows.h"

// What the engine is asked to solve. A problem's own model is translated into
// this, and the engine's routes are translated back.

namespace rondo::fleet {

// In place of a location: a route begins at its first call or ends at its last.
inline constexpr int kNowhere = -1;

// What a node does to one dimension of the load.
struct Amount {
  double delivered = 0;  // On board from the start of the trip until here.
  double collected = 0;  // On board from here until the end of the trip.
  double shipped = 0;    // Taken on, or put down if negative. Reloads leave it.
};

// Somewhere to halt: a call, a reload or a facility.
struct Node {
  int location = kNowhere;
  int task = kNobody;  // Only a call that is not locked has one.
  double service = 0;
  double setup = 0;  // Added unless the vehicle is already there.
  Windows windows = {Window()};
  double release = 0;  // Its trip starts no earlier.
  Due due;
  double time_per_unit = 0;  // Of the load that a facility takes.
};

// What a call takes for some vehicles, in place of the node's own times.
struct OtherWork {
  int node = 0;
  double service = 0;
  double setup = 0;
};

// One call, or two that go on the same route in this order.
struct Task {
  int first = kNobody;
  int second = kNobody;

  // Leaving it out adds its priority to the shortfall, and its penalty to the
  // cost. It is optional if its priority is 0.
  double priority = 0;
  double penalty = 0;

  std::vector<int> skills;  // Ascending.
  std::vector<int> types;   // That may serve it, ascending. Empty: any.

  int visits = 1;  // The fewest days that any of its patterns has.

  bool required() const { return priority > 0; }
  bool paired() const { return second != kNobody; }
};

// Whether a reload may come before the first call.
enum class FirstReload : uint8_t { kForbidden, kAllowed, kRequired };

// A vehicle that is in the middle of its day. It sets off exactly when it is
// ready, and goes to its end even if it gets no call.
struct Underway {
  double worked = 0;     // Its duration so far.
  double loaded_at = 0;  // When its current trip started.
  FirstReload first_reload = FirstReload::kForbidden;
  bool needs_call = false;  // Otherwise a route without calls breaks no rule.
};

// Vehicles that could take each other's place in any plan.
struct VehicleType {
  int start = kNowhere;
  int end = kNowhere;
  int travel = 0;
  // The travel whose distances `max_distance` limits, if that is another one.
  int odometer = kNobody;
  int category = kNobody;  // Picks one of the problem's lists of other work.
  double speed_factor = 1;
  Window shift = {0, kInfinity};
  double ready = 0;  // The earliest departure.
  std::optional<Underway> underway;

  // By dimension.
  std::vector<double> capacity;
  std::vector<double> initial_load;  // It comes off at the first reload.
  std::vector<double> shipped;       // It comes off at its calls.

  std::vector<int> skills;  // Ascending.
  double max_duration = kInfinity;
  double max_driving = kInfinity;
  double max_driving_in_all = kInfinity;  // Over several days.
  double max_distance = kInfinity;
  double max_calls = kInfinity;
  Costs costs;
  std::vector<Break> breaks;
  std::vector<int> reloads;  // Nodes.
  double max_reloads = kInfinity;
  std::vector<int> locked;  // The calls that its route begins with.
};

struct Problem {
  std::vector<const Travel*> travels;  // Over the same locations.
  // By travel: the one that gives its times. Empty if each gives its own.
  std::vector<const Travel*> timings;
  int calls = 0;
  std::vector<std::vector<OtherWork>> other_work;  // By category of vehicle.
  std::vector<Node> nodes;  // The calls, then the reloads or the facilities.
  int dimensions = 0;
  std::vector<Amount> amounts;  // Node by node, and in that by dimension.
  std::vector<Task> tasks;
  std::vector<VehicleType> types;
  // By vehicle. Each day has the same vehicles, which are numbered on from day
  // to day.
  std::vector<int> type_of;

  // Each of these needs its hook. The first two are for required tasks of one
  // call that collects in one dimension, and vehicles that cost only their
  // legs.
  int days = 1;
  bool has_facilities = false;
  bool has_own_rules = false;

  // Whether a plan that leaves out a required task is of no use.
  bool all_or_nothing = false;

  Style style;
};

// By vehicle: the nodes of its route.
using Sequences = std::vector<std::vector<int>>;

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_PROBLEM_H_
