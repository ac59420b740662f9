#ifndef RONDO_SOLVERS_DISPATCH_MODEL_H_
#define RONDO_SOLVERS_DISPATCH_MODEL_H_

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "solvers/core/plan.h"
#include "solvers/core/travel.h"
#include "solvers/fleet/problem.h"

// A fleet's day. A task is a stop or a shipment, and a call is a stop or one
// end of a shipment. The `stop` of a Visit is a call.

namespace rondo::dispatch {

using fleet::Break;
using fleet::Costs;
using fleet::Due;
using fleet::kNowhere;
using fleet::Windows;

// One number for each of the model's dimensions.
using Amounts = std::vector<double>;

// What a call takes if a vehicle of one category makes it.
struct CategoryTimes {
  int category = 0;
  double service_time = 0;
  double setup_time = 0;
};

struct Call {
  int task = 0;
  int location = 0;
  double service_time = 0;
  double setup_time = 0;  // Added unless the vehicle is already there.
  Windows windows = {Window()};
  Due due;
  std::vector<CategoryTimes> by_category;

  double Work(int category, int coming_from) const {
    const auto found =
        std::ranges::find(by_category, category, &CategoryTimes::category);
    const CategoryTimes times =
        found != by_category.end()
            ? *found
            : CategoryTimes{category, service_time, setup_time};
    return times.service_time +
           (coming_from == location ? 0 : times.setup_time);
  }
};

struct Task {
  int first = 0;         // A stop's call, or a shipment's pickup.
  int second = kNobody;  // A shipment's delivery.

  Amounts delivery;  // On board from the start of the trip until the stop.
  Amounts pickup;    // On board from the stop until the end of the trip.
  Amounts amount;    // On board between a shipment's calls.
  double release_time = 0;

  std::vector<int> skills;    // Ascending.
  std::vector<int> vehicles;  // That may serve it, ascending. Empty: any.
  std::optional<double> penalty;
  double priority = 1;

  // When planning again: whether the past has finished it, and otherwise the
  // vehicle that has its goods on board.
  bool done = false;
  int carrier = kNobody;

  bool is_shipment() const { return second != kNobody; }
  bool Allows(int vehicle) const {
    return vehicles.empty() || std::ranges::binary_search(vehicles, vehicle);
  }
};

struct Reload {
  int location = 0;
  double service_time = 0;
  Windows windows = {Window()};
};

// What a vehicle has done by now, or is driving to.
struct Past {
  Route route;  // With its times, and its totals so far.
  double tardiness = 0;
  double paid_distance = 0;
  double rest_time = 0;  // In breaks.
  int calls = 0;
  int reloads = 0;
  int breaks = 0;  // That are over, whether they were taken or missed.
  std::vector<int> missed_breaks;

  // Where and when the past ends. A vehicle that is `homeward` has left its
  // last call for its end, and can go on only after a reload there.
  int location = kNowhere;
  double end = 0;
  bool homeward = false;
  bool may_reload = false;  // Its last halt is a call.
  double ready = 0;  // To go on. It is later than `end` if the vehicle idled.

  // The breaks that it has had while it idled. They are listed if it goes on.
  std::vector<Visit> idle_breaks;
  // To end its route here would break a rule, which a further call can keep.
  bool needs_call = false;

  double trip_start = 0;
  std::vector<int> aboard;  // The tasks of which it is the carrier.
  Amounts load;
};

struct Vehicle {
  int start = kNowhere;
  int end = kNowhere;
  Window shift = {0, kInfinity};
  Amounts capacity;
  Amounts initial_load;
  std::vector<int> skills;  // Ascending.
  int travel = 0;
  int cost_travel = kNobody;  // Whose distances it pays for, if not its own.
  int category = kNobody;     // Only if some call has other times for it.
  double speed_factor = 1;
  double max_duration = kInfinity;
  double max_driving = kInfinity;
  double max_distance = kInfinity;
  double max_stops = kInfinity;
  Costs costs;
  std::vector<Break> breaks;
  std::vector<Reload> reloads;
  double max_reloads = kInfinity;
  std::vector<int> locked;  // The calls that come first, after any past.
  std::optional<Past> past;

  bool HasSkillsFor(const Task& task) const {
    return std::ranges::includes(skills, task.skills);
  }
};

struct Model {
  std::vector<Travel> travels;  // The problem's own, and then its profiles.
  int dimensions = 0;
  int categories = 0;
  std::vector<Call> calls;  // The stops come first.
  std::vector<Task> tasks;  // Here too.
  std::vector<Vehicle> vehicles;
  std::vector<std::string> skill_names;  // As messages show them.
  double now = 0;                        // Nothing is planned before it.

  const Task& TaskOf(int call) const { return tasks[calls[call].task]; }

  bool IsPast(int call) const {
    const Task& task = TaskOf(call);
    return task.done || (task.is_shipment() && call == task.first &&
                         task.carrier != kNobody);
  }

  bool MayServe(int vehicle, const Task& task) const {
    if (task.carrier != kNobody) return task.carrier == vehicle;
    return task.Allows(vehicle) && vehicles[vehicle].HasSkillsFor(task);
  }

  // The `stop` by which a result names a task. Shipments count on from the
  // calls.
  int NameOf(int task) const {
    const int shipments = Size(calls) - Size(tasks);
    return tasks[task].is_shipment() ? task + 2 * shipments : task;
  }

  const Windows& WindowsOf(const Visit& visit, const Vehicle& vehicle) const {
    if (visit.kind == VisitKind::kBreak)
      return vehicle.breaks[visit.stop].windows;
    return visit.kind == VisitKind::kReload
               ? vehicle.reloads[visit.stop].windows
               : calls[visit.stop].windows;
  }

  // Not for a break.
  int LocationOf(const Visit& visit, const Vehicle& vehicle) const {
    return visit.kind == VisitKind::kReload
               ? vehicle.reloads[visit.stop].location
               : calls[visit.stop].location;
  }

  // A leg from or to kNowhere has no length.
  double Distance(const Vehicle& vehicle, int from, int to) const {
    if (from == kNowhere || to == kNowhere) return 0;
    return travels[vehicle.travel].Distance(from, to);
  }
  double PaidDistance(const Vehicle& vehicle, int from, int to) const {
    if (vehicle.cost_travel == kNobody || from == kNowhere || to == kNowhere)
      return Distance(vehicle, from, to);
    return travels[vehicle.cost_travel].Distance(from, to);
  }
  // A leg that has no price does not exist.
  double Time(const Vehicle& vehicle, int from, int to) const {
    if (from == kNowhere || to == kNowhere) return 0;
    if (vehicle.cost_travel != kNobody &&
        PaidDistance(vehicle, from, to) +
                travels[vehicle.cost_travel].Time(from, to) ==
            kInfinity)
      return kInfinity;
    return travels[vehicle.travel].Time(from, to) / vehicle.speed_factor;
  }
};

inline bool HasDelivery(const Task& task) {
  return std::ranges::any_of(task.delivery,
                             [](double amount) { return amount > 0; });
}

inline bool IsCall(const Visit& visit) {
  return visit.kind == VisitKind::kService;
}

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_MODEL_H_
