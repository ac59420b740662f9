#ifndef RONDO_SOLVERS_PERIODIC_POLICY_H_
#define RONDO_SOLVERS_PERIODIC_POLICY_H_

#include <vector>

#include "solvers/periodic/instance.h"
#include "solvers/periodic/timing.h"

namespace rondo::periodic {

// What the search pays, in distance, for each unit past a limit.
struct Prices {
  double load = 0;
  double time = 0;
};

// One vehicle's day. Its unloadings are among its nodes.
struct Round {
  std::vector<int> nodes;
  double cost =
      0;  // The distance; infinite if the vehicle may not serve a stop.
  int vehicle = 0;

  // How it meets the days around it.
  struct Handover {
    double load_in = 0;
    double load_after =
        0;  // Collected on later days before the next unloading.
    bool may_end_loaded = false;

    bool operator==(const Handover&) const = default;
  };
  Handover handover;

  double load = 0;  // At the end.
  double driving = 0;
  Timing timing;
  double overload = 0;
  double overtime = 0;

  // By position: to the next node.
  std::vector<double> legs;
  // With facilities: on leaving, and added from then until the next unloading.
  std::vector<double> load_to;
  std::vector<double> load_from;
  // With windows: up to and including the position, and from it on.
  std::vector<Timing> heads;
  std::vector<Timing> tails;
  // And the earliest time to leave it, and the latest to reach the next.
  std::vector<Window> slacks;
};

// Periodic collection as a RoutePolicy. A route may pass its limits.
class Policy {
 public:
  using Route = Round;

  explicit Policy(const Instance& instance) : instance_(instance) {}

  int stops() const { return instance_.customers(); }
  std::vector<Round> EmptyRoutes() const;
  void Update(Round& round) const;

 private:
  void UpdateLoads(Round& round) const;
  void UpdateTimes(Round& round) const;

  const Instance& instance_;
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_POLICY_H_
