#include "solvers/dispatch/past.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "solvers/dispatch/hours.h"
#include "solvers/dispatch/timing.h"
#include "solvers/dispatch/trips.h"

namespace rondo::dispatch {
namespace {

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
      visit.distance = past_.route.totals.distance;
      past_.route.visits.push_back(std::move(visit));
    }
    past_.homeward = past_.route.visits.size() == route_.visits.size() &&
                     vehicle_.end != kNowhere &&
                     (on_the_road || past_.end < now_);
    if (past_.homeward) past_.end = Arrive(vehicle_.end);
    past_.ready = past_.homeward ? past_.end : std::max(past_.end, now_);
    const std::vector<Amounts> loads = LoadsAlong(model_, route_);
    CountBreaksBeforeDeparture(loads.front());
    if (past_.ready > past_.end)
      TakeBreaksWhileIdle(loads[past_.route.visits.size()]);
    CountMissedBreaks();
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

  double StartOf(const Visit& visit, double ready) const {
    if (visit.timed &&
        (visit.start <= last_fact_ || visit.start >= ready - kSlack))
      return visit.start;
    return FirstChance(model_.WindowsOf(visit, vehicle_), ready);
  }

  void AddBreak(Visit& visit) {
    const Break& rest = vehicle_.breaks[visit.stop];
    visit.arrival = visit.start = StartOf(visit, past_.end);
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
                            ? call->Work(vehicle_.category, past_.location)
                            : vehicle_.reloads[visit.stop].service_time;
    visit.location = model_.LocationOf(visit, vehicle_);
    const double arrival =
        Settle(visit.arrival_given, visit.arrival, Arrive(visit.location));
    visit.start = StartOf(visit, arrival);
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
    double paid = model_.PaidDistance(vehicle_, past_.location, location);
    if (std::isinf(time + distance)) time = distance = paid = 0;
    past_.paid_distance += paid;
    past_.route.totals.travel_time += time;
    past_.route.totals.distance += distance;
    past_.location = location;
    return past_.end + std::max(0.0, time - std::exchange(driven_, 0));
  }

  void TakeBreaksWhileIdle(const Amounts& load) {
    for (double free = past_.end; past_.breaks < Size(vehicle_.breaks);
         ++past_.breaks) {
      const Break& rest = vehicle_.breaks[past_.breaks];
      const double closes = rest.windows.back().end + kSlack;
      if (free > closes) {
        past_.missed_breaks.push_back(past_.breaks);
        continue;
      }
      const double start = FirstChance(rest.windows, free);
      free = start + rest.duration;
      if (!MayRest(rest, load) || start >= now_ ||
          (free > now_ && now_ <= closes))
        break;
      past_.idle_breaks.push_back({.stop = past_.breaks,
                                   .kind = VisitKind::kBreak,
                                   .location = past_.location,
                                   .arrival = start,
                                   .start = start,
                                   .end = free});
      past_.ready = std::max(past_.ready, free);
    }
  }

  void CountBreaksBeforeDeparture(const Amounts& load) {
    const std::span<const Break> breaks = vehicle_.breaks;
    const Window morning = {vehicle_.shift.start, route_.departure};
    while (past_.breaks < Size(breaks) && MayRest(breaks[past_.breaks], load) &&
           BreaksFit(breaks.first(past_.breaks + 1), morning))
      ++past_.breaks;
  }

  void CountMissedBreaks() {
    while (past_.breaks < Size(vehicle_.breaks) &&
           past_.ready >
               vehicle_.breaks[past_.breaks].windows.back().end + kSlack)
      past_.missed_breaks.push_back(past_.breaks++);
  }

  const Model& model_;
  const Vehicle& vehicle_;
  const Route& route_;
  const double now_;
  const double last_fact_;
  Past past_;
  double driven_ = 0;  // Of the coming leg, before a break.
};

}  // namespace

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

}  // namespace rondo::dispatch
