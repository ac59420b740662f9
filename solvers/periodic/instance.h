#ifndef RONDO_SOLVERS_PERIODIC_INSTANCE_H_
#define RONDO_SOLVERS_PERIODIC_INSTANCE_H_

#include <optional>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/periodic/model.h"
#include "solvers/periodic/timing.h"
#include "solvers/search/extent.h"
#include "solvers/search/legs.h"

namespace rondo::periodic {

// The model as the methods see it. The nodes are the customers, then the
// facilities, then the depot.
struct Instance {
  Instance(const Model& problem, const Budget& budget);

  int customers() const { return Size(model.customers); }
  int depot() const { return customers() + Size(model.facilities); }
  int vehicles() const { return Size(model.vehicles); }
  bool has_facilities() const { return !model.facilities.empty(); }
  // A plan built afresh then cannot catch up with the best.
  bool IsLarge() const { return visits > 300; }
  // Its regions are then nearly problems of their own.
  bool IsOneLargeDay() const { return model.days == 1 && IsLarge(); }
  // Roughly how long it takes to load a whole plan, place its unloadings,
  // evaluate it and send it.
  Seconds HandlingTime() const {
    constexpr Seconds kTimeAVisit{2.5e-6};
    return kTimeAVisit * (visits + model.days * vehicles());
  }
  const Legs& times() const { return own_times ? *own_times : distances; }

  // Routes are numbered day by day.
  int RouteOf(int vehicle, int day) const { return day * vehicles() + vehicle; }

  // A stop at a customer, or at a facility with `load` on board.
  Timing Stay(int node, double load = 0) const {
    if (node < customers()) return stays[node];
    const Place& facility = model.facilities[node - customers()];
    return {.duration = facility.Handling(load), .start = facility.window};
  }
  static Timing Departure() { return {.start = {0, kInfinity}}; }
  Timing Return() const { return {.start = {-kInfinity, model.latest_return}}; }

  // By how much a whole route passes the limits of its day.
  double Overtime(int vehicle, double driving, const Timing& timing) const {
    const Vehicle& own = model.vehicles[vehicle];
    return Excess(timing.warp, 0) + Excess(driving, own.max_driving_per_day) +
           Excess(timing.duration, own.max_duration_per_day);
  }

  const Model& model;
  const Extent extent;
  int visits = 0;        // That any plan has at least.
  double ceiling = 0;    // More than any feasible plan's distance.
  const Legs distances;  // A missing leg is as long as the ceiling.
  std::optional<Legs> own_times;

  // By customer.
  std::vector<double> demands;
  std::vector<Timing> stays;
  std::vector<Pattern> open_days;  // Those of any pattern.

  // By vehicle: the first one that could take its place in any plan.
  std::vector<int> twins;

  bool has_windows = false;
  bool has_time_limits = false;  // Of any kind.
  bool has_total_limits = false;
  // Whether the shortest way to unload is also the best for every limit on
  // time.
  bool shortest_is_quickest = false;
  bool restricts_vehicles = false;
  double typical_leg = 1;
  double typical_demand = 1;
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_INSTANCE_H_
