#include "solvers/dispatch/unserved.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solvers/core/figures.h"
#include "solvers/dispatch/hours.h"
#include "solvers/dispatch/journey.h"
#include "solvers/dispatch/sequence.h"
#include "solvers/dispatch/trips.h"

namespace rondo::dispatch {
namespace {

// Driving a route in full takes far longer than the quick tests below. If this
// many vehicles fail it and others are left, the task is not called impossible.
constexpr int kMostDriven = 32;

// How far a vehicle gets with one task alone. Later ones come closer.
enum class Hurdle : uint8_t {
  kNotAllowed,
  kSkills,
  kCapacity,
  kNotLoaded,
  kMissingLeg,
  kWindow,
  kShift,
  kNone,
};

struct Attempt {
  Hurdle hurdle = Hurdle::kNotAllowed;
  double excess = kInfinity;  // By how much it misses.
  int vehicle = kNobody;
  int dimension = 0;   // With kCapacity.
  int call = kNobody;  // With kWindow.

  bool IsCloserThan(const Attempt& other) const {
    return hurdle != other.hurdle ? hurdle > other.hurdle
                                  : excess < other.excess;
  }
};

double Bulk(const Task& task, int dimension) {
  return std::max({task.delivery[dimension], task.pickup[dimension],
                   task.amount[dimension]});
}

// Those that are not in the past.
std::vector<int> OpenCalls(const Task& task) {
  if (!task.is_shipment()) return {task.first};
  if (task.carrier != kNobody) return {task.second};
  return {task.first, task.second};
}

bool NeedsReload(const Vehicle& vehicle, const Task& task) {
  return vehicle.past && task.carrier == kNobody &&
         (vehicle.past->homeward ||
          task.release_time > vehicle.past->trip_start + kSlack);
}

// The earliest times on the direct way, without breaks.
Attempt TryTimes(const Model& model, const Task& task,
                 const std::vector<int>& calls, const Vehicle& vehicle) {
  int at = vehicle.past ? vehicle.past->location : vehicle.start;
  double now =
      vehicle.past
          ? vehicle.past->ready
          : std::max({vehicle.shift.start, model.now, task.release_time});
  for (const int index : calls) {
    const Call& call = model.calls[index];
    now += model.Time(vehicle, at, call.location);
    if (std::isinf(now)) return {Hurdle::kMissingLeg, 0};
    if (const double late = now - call.windows.back().end; late > kSlack)
      return {.hurdle = Hurdle::kWindow, .excess = late, .call = index};
    now = FirstChance(call.windows, now) + call.Work(vehicle.category, at);
    at = call.location;
  }
  now += model.Time(vehicle, at, vehicle.end);
  if (std::isinf(now)) return {Hurdle::kMissingLeg, 0};
  const double late = now - vehicle.shift.end;
  return {late > kSlack ? Hurdle::kShift : Hurdle::kNone, late};
}

Attempt TryQuickly(const Model& model, const Task& task,
                   const std::vector<int>& calls, int index) {
  const Vehicle& vehicle = model.vehicles[index];
  if (task.carrier != kNobody) {
    return task.carrier == index ? TryTimes(model, task, calls, vehicle)
                                 : Attempt();
  }
  if (!task.Allows(index)) return {};
  if (!vehicle.HasSkillsFor(task)) return {Hurdle::kSkills, 0};
  for (int d = 0; d < model.dimensions; ++d) {
    const double excess = Bulk(task, d) - vehicle.capacity[d];
    if (excess > kSlack)
      return {.hurdle = Hurdle::kCapacity, .excess = excess, .dimension = d};
  }
  if (!NeedsReload(vehicle, task)) return TryTimes(model, task, calls, vehicle);
  const int reloads = vehicle.past ? vehicle.past->reloads : 0;
  const bool can_reload =
      !vehicle.reloads.empty() && reloads < vehicle.max_reloads;
  return {can_reload ? Hurdle::kNone : Hurdle::kNotLoaded, 0};
}

// Returns the cost of the vehicle's day with the task alone. If it breaks a
// rule however the vehicle reloads first, `obstacle` is set instead.
std::optional<double> TryInFull(const Model& model,
                                const std::vector<int>& calls, int index,
                                std::optional<Violation>& obstacle) {
  const Vehicle& vehicle = model.vehicles[index];
  const int reloads = vehicle.past ? Size(vehicle.reloads) : 0;
  const bool needs_reload = NeedsReload(vehicle, model.TaskOf(calls.front()));
  for (int reload = needs_reload ? 0 : kNobody; reload < reloads; ++reload) {
    Route route = {.vehicle = index};
    if (reload != kNobody)
      route.visits.push_back({.stop = reload, .kind = VisitKind::kReload});
    for (const int call : calls) route.visits.push_back({.stop = call});
    std::vector<Violation> violations;
    const Journey journey = Drive(model, route, violations);
    if (violations.empty()) return journey.route.totals.cost;
    if (!obstacle) obstacle = violations.front();
  }
  return std::nullopt;
}

void Describe(const Model& model, const Task& task, const Attempt& closest,
              Unserved& unserved) {
  const auto say = [&](const char* rule, std::string detail) {
    unserved.rule = rule;
    unserved.detail = std::move(detail);
  };
  const Vehicle& vehicle = model.vehicles[closest.vehicle];
  switch (closest.hurdle) {
    case Hurdle::kCapacity:
      return say(
          "capacity",
          "it has a load of " + MarkLoad(Bulk(task, closest.dimension)) +
              InDimension(model, closest.dimension) +
              ", and fits no vehicle that may serve it: the closest holds " +
              MarkLoad(vehicle.capacity[closest.dimension]));
    case Hurdle::kNotLoaded:
      return say("not_loaded",
                 "every vehicle that could serve it has left without its goods "
                 "or is on its way home, and none of them can reload");
    case Hurdle::kMissingLeg:
      return say("missing_leg",
                 "no vehicle that may serve it has direct legs there and back");
    case Hurdle::kWindow: {
      const double closes = model.calls[closest.call].windows.back().end;
      const char* const end =
          closest.call == task.first ? "its pickup's" : "its delivery's";
      const char* const whose = task.is_shipment() ? end : "its";
      return say("window", std::string(whose) + " last window ends at " +
                               MarkMoment(closes) + ", but the first vehicle " +
                               "can be there at " +
                               MarkMoment(closes + closest.excess));
    }
    case Hurdle::kShift:
      return say("shift",
                 "no vehicle can serve it and end within its shift: the "
                 "closest is late by " +
                     MarkDuration(closest.excess));
    default:
      return say("skills",
                 Size(task.skills) == 1
                     ? "no vehicle that may serve it has the skill " +
                           MissingSkill(model, task, vehicle)
                     : "no vehicle that may serve it has all its skills, such "
                       "as " +
                           MissingSkill(model, task, vehicle));
  }
}

}  // namespace

Unserved Explainer::Explain(int task) {
  const Model& model = model_;
  const Task& given = model.tasks[task];
  const std::vector<int> calls = OpenCalls(given);
  Unserved unserved = {.stop = model.NameOf(task),
                       .detail = "there is no room for it in this plan",
                       .rule = "no_room"};
  Attempt closest;
  std::optional<Violation> obstacle;
  int driven = 0;
  for (int vehicle = 0; vehicle < Size(model.vehicles); ++vehicle) {
    Attempt attempt = TryQuickly(model, given, calls, vehicle);
    attempt.vehicle = vehicle;
    if (attempt.IsCloserThan(closest)) closest = attempt;
    if (attempt.hurdle != Hurdle::kNone) continue;
    if (++driven > kMostDriven || effort_left_ <= 0) return unserved;
    effort_left_ -= 1 + Size(model.vehicles[vehicle].breaks);
    const std::optional<double> cost =
        TryInFull(model, calls, vehicle, obstacle);
    if (!cost) continue;
    // With a penalty that would pay for a whole route, room is what it lacks.
    if (given.penalty && *given.penalty <= *cost) {
      unserved.reason = Unserved::Reason::kNotWorthIt;
      unserved.rule = "penalty";
      unserved.detail = "it is optional, and this plan pays its penalty of " +
                        Format(*given.penalty) + " instead";
    }
    return unserved;
  }
  unserved.reason = Unserved::Reason::kImpossible;
  if (obstacle) {
    unserved.rule = obstacle->rule == "late" ? "window" : obstacle->rule;
    if (obstacle->kind == VisitKind::kBreak) unserved.rule = "break";
    unserved.detail =
        "no vehicle can serve it even alone; on the first that comes close, ";
    if (obstacle->kind == VisitKind::kBreak) unserved.detail += "a break ";
    if (obstacle->kind == VisitKind::kReload) unserved.detail += "a reload ";
    unserved.detail += obstacle->message;
  } else {
    Describe(model, given, closest, unserved);
  }
  return unserved;
}

}  // namespace rondo::dispatch
