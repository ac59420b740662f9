#include "solvers/dispatch/resume.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solvers/dispatch/journey.h"
#include "solvers/dispatch/timing.h"
#include "solvers/dispatch/trips.h"

namespace rondo::dispatch {
namespace {

// One route for each vehicle and one visit for each call: the first.
std::vector<Route> WithoutRepeats(const Model& model, const Plan& plan) {
  std::vector<Route> routes;
  std::vector<bool> used(model.vehicles.size());
  std::vector<bool> seen(model.calls.size());
  for (Route route : plan.routes) {
    if (used[route.vehicle]) continue;
    std::erase_if(route.visits, [&](const Visit& visit) {
      if (!IsCall(visit)) return false;
      const bool repeated = seen[visit.stop];
      seen[visit.stop] = true;
      return repeated;
    });
    if (std::ranges::none_of(route.visits, IsCall)) continue;
    used[route.vehicle] = true;
    routes.push_back(std::move(route));
  }
  return routes;
}

// Follows a route up to `now`, and records what stands.
class Chronicler {
 public:
  // `route` has the times that ProposeTimes() gave it, and `last_fact` is the
  // latest time before `now` that the plan itself gave for a start.
  Chronicler(const Model& model, const Route& route, double now,
             double last_fact)
      : model_(model),
        vehicle_(model.vehicles[route.vehicle]),
        route_(route),
        now_(now),
        last_fact_(last_fact),
        past_(
            {.route = {.vehicle = route.vehicle, .departure = route.departure},
             .location = vehicle_.start,
             .end = route.departure,
             .trip_start = route.departure}) {}

  Past Record() && {
    bool on_the_road = false;
    for (Visit visit : route_.visits) {
      if (visit.kind == VisitKind::kBreak) {
        // A break that begins where the vehicle stands does not commit it.
        if (!on_the_road && past_.end >= now_) break;
        on_the_road |= visit.start > past_.end + kSlack;
        AddBreak(visit);
      } else {
        const bool begun = visit.start <= last_fact_;
        if (!on_the_road && past_.end >= now_ && !begun) break;
        AddHalt(visit);
        on_the_road = false;
      }
      past_.end = visit.end;
      past_.route.visits.push_back(std::move(visit));
    }
    past_.homeward = past_.route.visits.size() == route_.visits.size() &&
                     vehicle_.end != kNowhere &&
                     (on_the_road || past_.end < now_);
    if (past_.homeward) past_.end = Arrive(vehicle_.end);
    past_.ready = past_.homeward ? past_.end : std::max(past_.end, now_);
    CountBreaksThatAreOver();
    past_.load.resize(model_.dimensions);
    return std::move(past_);
  }

 private:
  // A time that the plan gives stands if it has passed, and is otherwise put
  // off until it is possible.
  double Settle(bool given, double time, double earliest) const {
    if (!given) return earliest;
    return time <= now_ ? time : std::max(time, earliest);
  }

  double StartOf(const Visit& visit, const Windows& windows,
                 double ready) const {
    if (visit.timed &&
        (visit.start <= last_fact_ || visit.start >= ready - kSlack))
      return visit.start;
    return FirstChance(windows, ready);
  }

  void AddBreak(Visit& visit) {
    const Break& rest = vehicle_.breaks[visit.stop];
    visit.arrival = visit.start = StartOf(visit, rest.windows, past_.end);
    visit.end = Settle(visit.end_given, visit.end, visit.start + rest.duration);
    visit.location = std::max(past_.location, 0);
    driven_ += std::max(0.0, visit.start - past_.end);
    past_.rest_time += rest.duration;
    past_.breaks = std::max(past_.breaks, visit.stop + 1);
  }

  void AddHalt(Visit& visit) {
    const Call* const call =
        IsCall(visit) ? &model_.calls[visit.stop] : nullptr;
    const double work = call != nullptr
                            ? call->Work(past_.location)
                            : vehicle_.reloads[visit.stop].service_time;
    visit.location = model_.LocationOf(visit, vehicle_);
    const double arrival =
        Settle(visit.arrival_given, visit.arrival, Arrive(visit.location));
    visit.start = StartOf(
        visit,
        call != nullptr ? call->windows : vehicle_.reloads[visit.stop].windows,
        arrival);
    visit.arrival = std::min(arrival, visit.start);
    visit.end = std::max(
        visit.start, Settle(visit.end_given, visit.end, visit.start + work));
    past_.route.totals.service_time += work;
    past_.may_reload = call != nullptr;
    if (call != nullptr) {
      ++past_.calls;
      past_.tardiness += call->due.Tardiness(visit.start);
    } else {
      ++past_.reloads;
      past_.trip_start = visit.start;
    }
  }

  // A leg that the vehicle has driven though it does not exist has no length.
  double Arrive(int location) {
    double time = model_.Time(vehicle_, past_.location, location);
    double distance = model_.Distance(vehicle_, past_.location, location);
    if (std::isinf(time + distance)) time = distance = 0;
    past_.route.totals.travel_time += time;
    past_.route.totals.distance += distance;
    past_.location = location;
    return past_.end + std::max(0.0, time - std::exchange(driven_, 0));
  }

  void CountBreaksThatAreOver() {
    const std::span<const Break> breaks = vehicle_.breaks;
    const Window morning = {vehicle_.shift.start, route_.departure};
    int& over = past_.breaks;
    while (over < Size(breaks) &&
           (BreaksFit(breaks.first(over + 1), morning) ||
            past_.ready > breaks[over].windows.back().end + kSlack))
      ++over;
  }

  const Model& model_;
  const Vehicle& vehicle_;
  const Route& route_;
  const double now_;
  const double last_fact_;
  Past past_;
  double driven_ = 0;  // Of the coming leg, before a break.
};

// Nothing if the vehicle has not set out by `now`.
std::optional<Past> FindPast(const Model& model, Route& route, double now) {
  double last_fact = -kInfinity;
  double first_fact = kInfinity;
  for (const Visit& visit : route.visits) {
    if (!visit.timed || visit.start >= now) continue;
    last_fact = std::max(last_fact, visit.start);
    first_fact = std::min(first_fact, visit.start);
  }
  ProposeTimes(model, route);
  if (!route.timed) route.departure = model.vehicles[route.vehicle].shift.start;
  route.departure = std::min(route.departure, first_fact);
  if (route.departure >= now) return std::nullopt;
  return Chronicler(model, route, now, last_fact).Record();
}

// Marks the tasks that the past has finished, and those that it has loaded.
void NoteProgress(int vehicle, std::span<const Visit> later, Past& past,
                  Model& model) {
  for (const Visit& visit : past.route.visits) {
    if (!IsCall(visit)) continue;
    Task& task = model.tasks[model.calls[visit.stop].task];
    task.done |= !task.is_shipment() || visit.stop == task.second;
  }
  const auto load = [&](int call) {
    Task& task = model.tasks[model.calls[call].task];
    if (task.done) return;
    task.carrier = vehicle;
    past.aboard.push_back(model.calls[call].task);
  };
  for (const Visit& visit : past.route.visits) {
    if (IsCall(visit)) load(visit.stop);
  }
  for (const Visit& visit : later) {
    if (past.trip_start >= model.now || visit.kind == VisitKind::kReload) break;
    if (IsCall(visit) && HasDelivery(model.TaskOf(visit.stop)))
      load(visit.stop);
  }
}

// A reload comes between two calls. So if the past ends with one, the call that
// was to follow it stays there if it can.
void KeepCallAfterReload(const Route& rest, Model& model) {
  Vehicle& vehicle = model.vehicles[rest.vehicle];
  if (!vehicle.past || vehicle.past->may_reload || !vehicle.locked.empty() ||
      rest.visits.empty() || !IsCall(rest.visits.front()))
    return;
  const int call = rest.visits.front().stop;
  const Task& task = model.TaskOf(call);
  const auto locks_it = [&](const Vehicle& other) {
    return std::ranges::any_of(other.locked, [&](int locked) {
      return &model.TaskOf(locked) == &task;
    });
  };
  if (!model.MayServe(rest.vehicle, task) ||
      (call == task.second && task.carrier == kNobody) ||
      std::ranges::any_of(model.vehicles, locks_it))
    return;
  Route trial = {.vehicle = rest.vehicle, .visits = {{.stop = call}}};
  if (task.is_shipment() && call == task.first)
    trial.visits.push_back({.stop = task.second});
  std::vector<Violation> violations;
  Drive(model, trial, violations);
  if (violations.empty()) vehicle.locked = {call};
}

}  // namespace

Plan Resume(const Plan& plan, double now, Model& model) {
  std::vector<Route> routes = WithoutRepeats(model, plan);
  std::vector<std::optional<Past>> pasts;
  pasts.reserve(routes.size());
  for (Route& route : routes) pasts.push_back(FindPast(model, route, now));

  model.now = now;
  for (int i = 0; i < Size(routes); ++i) {
    std::optional<Past>& past = pasts[i];
    if (!past) continue;
    std::vector<Visit>& visits = routes[i].visits;
    visits.erase(visits.begin(), visits.begin() + Size(past->route.visits));
    NoteProgress(routes[i].vehicle, visits, *past, model);
    model.vehicles[routes[i].vehicle].past = std::move(past);
  }
  // Goods that are still at the depot cannot join a trip that has started.
  for (Task& task : model.tasks) {
    if (!task.done && task.carrier == kNobody && HasDelivery(task))
      task.release_time = std::max(task.release_time, now);
  }
  for (Vehicle& vehicle : model.vehicles) {
    std::erase_if(vehicle.locked, [&](int call) { return model.IsPast(call); });
    if (!vehicle.past) continue;
    std::vector<Violation> unjudged;
    vehicle.past->load = CheckLoads(model, vehicle.past->route, 0, unjudged);
  }

  Plan rest;
  for (const Route& route : routes) {
    Route& untimed = rest.routes.emplace_back(Route{.vehicle = route.vehicle});
    for (const Visit& visit : route.visits) {
      if (visit.kind == VisitKind::kReload ||
          (IsCall(visit) && !model.IsPast(visit.stop)))
        untimed.visits.push_back({.stop = visit.stop, .kind = visit.kind});
    }
    KeepCallAfterReload(untimed, model);
  }
  return rest;
}

}  // namespace rondo::dispatch
