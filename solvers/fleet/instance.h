#ifndef RONDO_SOLVERS_FLEET_INSTANCE_H_
#define RONDO_SOLVERS_FLEET_INSTANCE_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solvers/core/run.h"
#include "solvers/fleet/network.h"
#include "solvers/fleet/places.h"
#include "solvers/fleet/problem.h"

namespace rondo::fleet {

// A node as the inner loops read it.
struct Site {
  int place = 0;
  int task = kNobody;
  Window hours;  // From its first window's start to its last one's end.
  double service = 0;
  double setup = 0;
  double release = 0;
  double demand = 0;  // Only if loads are simple, or go to facilities.
  double time_per_unit = 0;
  Due due;
  std::span<const Window> windows;

  double Work(int coming_from) const {
    return coming_from == place ? service : service + setup;
  }
  // Infinite if it is too late.
  [[gnu::always_inline]] double EarliestStart(double ready) const {
    if (windows.size() > 1) return fleet::EarliestStart(windows, ready);
    return ready > hours.end + kTolerance ? kInfinity
                                          : std::max(ready, hours.start);
  }
  // Minus infinity if it is too early.
  [[gnu::always_inline]] double LatestStart(double limit) const {
    if (windows.size() > 1) return fleet::LatestStart(windows, limit);
    return hours.start > limit + kTolerance ? -kInfinity
                                            : std::min(limit, hours.end);
  }
};

// A vehicle type, with what follows from it and which rules concern it.
struct Vehicle : VehicleType {
  int start_place = 0;
  int end_place = 0;
  int base = 0;  // Its start, or its end if it has none.
  const Network* network = nullptr;
  const Site* sites = nullptr;  // By node, with the times of its category.
  // If the limit on its distance concerns other distances than it pays for.
  const Network* range_network = nullptr;
  double range = kInfinity;
  bool limits_load_in_breaks = false;
  double slowness = 1;
  double room = kInfinity;  // Only if loads are simple.
  double longest_setup = 0;
  // A limit on its duration that the search may pass, in place of a hard one.
  double soft_duration = kInfinity;

  // If the cost of a leg is `leg_rate` times its entry in the table.
  bool has_leg_rate = false;
  // If it is that times the leg's distance, which has a straight line instead.
  bool has_straight_legs = false;
  double leg_rate = 0;

  bool has_own_rules = false;    // Its routes then keep no legs.
  bool timed = false;            // Whether the time of day matters.
  bool has_overtime = false;     // Whether it has a limit on time that is soft.
  bool screens_gaps = false;     // Whether its slacks alone can rule a gap out.
  bool counts_duration = false;  // For a limit or a cost.
  bool tracks_progress = false;  // Whether its routes keep their Progress.
  bool needs_scheduler = false;  // To price a route.
  bool estimates_exactly = false;  // The cost and the rules of an insertion.
  bool costs_only_legs = false;    // And no rule depends on the position.

  [[gnu::always_inline]] Leg Between(int from, int to) const {
    return network->Between(from, to, slowness);
  }
  [[gnu::always_inline]] Leg Into(int from, int to) const {
    return network->Into(from, to, slowness);
  }

  // What a call's work costs at least. It may spare the next call its setup.
  double LeastWorkCost(const Site& site) const {
    return costs.per_service * std::max(0.0, site.service - longest_setup);
  }
  double LegCost(const Leg& leg) const {
    return costs.per_distance * leg.distance + costs.per_driving * leg.time;
  }
};

// A problem, prepared for the search. All threads share it.
class Instance {
 public:
  Instance(const Problem& given, Run& run);

  // Its parts refer to each other.
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  int tasks() const { return Size(problem.tasks); }
  int vehicles() const { return Size(problem.type_of); }
  int vehicles_per_day() const { return vehicles() / problem.days; }
  const Style& style() const { return problem.style; }

  // The node of a route's start and of its end.
  int terminal() const { return Size(problem.nodes); }
  bool IsCall(int node) const { return node < problem.calls; }
  bool IsReload(int node) const { return !IsCall(node) && node != terminal(); }

  std::span<const Amount> AmountsOf(int node) const {
    return std::span(problem.amounts)
        .subspan(node * problem.dimensions, problem.dimensions);
  }

  bool MayServe(int type, const Task& task) const {
    if (servers_.empty()) return Qualifies(type, task);
    return (servers_[task.first] >> type) % 2 == 1;
  }

  // A distance between places for telling near from far. It is always finite.
  double Separation(int a, int b) const;

  const Problem& problem;
  const Budget& budget;
  const Places places;
  std::vector<Network> networks;
  std::vector<Site> sites;  // By node.
  // Work that takes the calls in this order finds most of its data in the
  // cache.
  std::vector<int> calls_by_place;
  std::vector<Vehicle> types;

  int visits = 0;  // Of a plan that serves every task; at least 1.
  // A step looks at the clock after inserting this many.
  int tasks_between_clocks = 0;

  // One dimension that only falls along a route, or only rises, and no reloads.
  // A route's load is then one sum.
  bool simple_loads = false;
  bool has_shipments = false;
  bool has_reloads = false;
  bool has_releases = false;
  bool has_setups = false;
  bool has_dues = false;
  bool has_windows = false;
  bool has_several_windows = false;
  bool has_locks = false;
  bool has_fixed_costs = false;
  bool has_restrictions = false;  // On who may serve a task.
  bool lacks_legs = false;
  bool has_overtime = false;
  bool limits_driving_in_all = false;

 private:
  void AddSites();
  void AddWork();
  void AddNetworks(Run& run);
  void FindWhetherLoadsAreSimple();
  Vehicle Prepare(const VehicleType& type) const;
  bool Qualifies(int type, const Task& task) const;
  void TabulateServers();

  // By a task's first call: a bit for each type that may serve it. Empty if
  // there are more types than bits.
  std::vector<uint64_t> servers_;
  std::vector<std::vector<Site>> sites_by_category_;
  double longest_setup_ = 0;
  bool unloading_takes_time_ = false;  // In proportion to the load.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_INSTANCE_H_
