#include "solvers/dispatch/timing.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "solvers/dispatch/trips.h"
#include "solvers/fleet/scheduler.h"

namespace rondo::dispatch {
namespace {

int BreaksTaken(const Vehicle& vehicle) {
  return vehicle.past ? vehicle.past->breaks : 0;
}

int Whereabouts(const Vehicle& vehicle) {
  return vehicle.past ? vehicle.past->location : vehicle.start;
}

// A route as the scheduler sees it. The times that the route gives are windows
// of no width, and the breaks that it lists keep their places.
class Draft {
 public:
  // If `lenient`, anything may be late, and each unit of that costs 1.
  Draft(const Model& model, const Route& route, bool lenient)
      : model_(model),
        vehicle_(model.vehicles[route.vehicle]),
        lenient_(lenient),
        first_break_(BreaksTaken(vehicle_)),
        breaks_(vehicle_.breaks.begin() + first_break_, vehicle_.breaks.end()) {
    SetOut(route);
    int at = Whereabouts(vehicle_);
    for (int i = 0; i < Size(route.visits); ++i) {
      const Visit& visit = route.visits[i];
      if (visit.kind == VisitKind::kBreak) {
        PinBreak(visit);
      } else {
        AddEvent(visit, at, std::span(route.visits).subspan(i + 1));
        at = model.LocationOf(visit, vehicle_);
      }
    }
    itinerary_.last_leg = LegTime(at, vehicle_.end);
    itinerary_.taken_at_end.least = listed_;
    itinerary_.breaks = breaks_;
    if (!lenient_ && !breaks_.empty()) BarBreaks(route);
  }

  // The itinerary refers to the other members.
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  // Returns false, and leaves the route alone, if there are no such times.
  bool Apply(Route& route) const {
    const std::optional<fleet::Timetable> times =
        in_order_ ? fleet::Scheduler().Times(itinerary_) : std::nullopt;
    if (!times) return false;
    std::vector<Visit> visits;
    auto rest = times->rests.begin();
    int event = 0;
    const auto add_breaks = [&] {
      for (; rest != times->rests.end() && rest->before == event; ++rest) {
        visits.push_back({.stop = first_break_ + rest->index,
                          .kind = VisitKind::kBreak,
                          .start = rest->start,
                          .timed = true});
      }
    };
    for (Visit& visit : route.visits) {
      if (visit.kind == VisitKind::kBreak) continue;
      add_breaks();
      if (!std::exchange(visit.timed, true)) visit.start = times->starts[event];
      visits.push_back(std::move(visit));
      ++event;
    }
    add_breaks();
    route.visits = std::move(visits);
    if (!std::exchange(route.timed, true)) route.departure = times->departure;
    return true;
  }

 private:
  void SetOut(const Route& route) {
    itinerary_.shift = vehicle_.shift;
    itinerary_.departure.start = std::max(
        {vehicle_.shift.start, model_.now, TripRelease(model_, route.visits)});
    if (route.timed) itinerary_.departure = {route.departure, route.departure};
    if (vehicle_.past) {
      itinerary_.taken_at_departure.most = 0;
      itinerary_.shift.start = route.departure;
      itinerary_.worked = route.departure - vehicle_.past->route.departure;
    }
    if (!lenient_) {
      itinerary_.max_duration = vehicle_.max_duration;
      itinerary_.costs = vehicle_.costs;
      return;
    }
    itinerary_.shift = {
        std::min(itinerary_.shift.start, itinerary_.departure.start),
        kInfinity};
    itinerary_.due_back = {vehicle_.shift.end, 1};
    for (Break& rest : breaks_) rest.due = Loosen(rest.windows);
  }

  // Keeps each break off the legs on which the load is too high for it.
  void BarBreaks(const Route& route) {
    Route whole =
        vehicle_.past ? vehicle_.past->route : Route{.vehicle = route.vehicle};
    const int first = Size(whole.visits);
    whole.visits.insert(whole.visits.end(), route.visits.begin(),
                        route.visits.end());
    const std::vector<Amounts> loads = LoadsAlong(model_, whole);
    const auto barred = [&](const Amounts& load) {
      return fleet::BarredBreaks(breaks_, [&](int d) { return load[d]; });
    };
    auto event = itinerary_.events.begin();
    for (int i = first; i < Size(whole.visits); ++i) {
      if (whole.visits[i].kind != VisitKind::kBreak)
        event++->barred = barred(loads[i]);
    }
    itinerary_.barred_at_end = barred(loads.back());
  }

  // Opens the end of the last window, and returns the cost of passing it.
  static Due Loosen(Windows& windows) {
    return {std::exchange(windows.back().end, kInfinity), 1};
  }

  void PinBreak(const Visit& visit) {
    const int index = visit.stop - first_break_;
    in_order_ &= index >= listed_;
    if (!in_order_) return;
    listed_ = index + 1;
    if (visit.timed) breaks_[index].windows = {{visit.start, visit.start}};
    fleet::Itinerary::Taken& before = itinerary_.events.empty()
                                          ? itinerary_.taken_at_departure
                                          : itinerary_.events.back().taken;
    before.most = std::min(before.most, index);
  }

  void AddEvent(const Visit& visit, int from, std::span<const Visit> later) {
    fleet::Itinerary::Event event = {
        .leg = LegTime(from, model_.LocationOf(visit, vehicle_)),
        .taken = {.least = listed_}};
    if (IsCall(visit)) {
      const Call& call = model_.calls[visit.stop];
      event.windows = call.windows;
      event.duration = call.Work(vehicle_.category, from);
      event.due = call.due;
    } else {
      const Reload& reload = vehicle_.reloads[visit.stop];
      event.windows = reload.windows;
      event.duration = reload.service_time;
      event.release = std::max(model_.now, TripRelease(model_, later));
    }
    if (visit.timed) {
      const double end = lenient_ ? kInfinity : visit.start;
      event.windows = windows_.emplace_back(1, Window{visit.start, end});
      if (lenient_) event.due = {visit.start, 1};
    } else if (lenient_) {
      windows_.emplace_back(event.windows.begin(), event.windows.end());
      event.due = Loosen(windows_.back());
      event.windows = windows_.back();
    }
    itinerary_.events.push_back(event);
  }

  // A missing leg is a violation of its own.
  double LegTime(int from, int to) const {
    const double time = model_.Time(vehicle_, from, to);
    return std::isinf(time + model_.Distance(vehicle_, from, to)) ? 0 : time;
  }

  const Model& model_;
  const Vehicle& vehicle_;
  const bool lenient_;
  const int first_break_;
  std::vector<Break> breaks_;
  std::deque<Windows> windows_;  // Those that differ from the model's.
  fleet::Itinerary itinerary_;
  int listed_ = 0;  // The breaks up to the last one that the route has listed.
  bool in_order_ = true;
};

}  // namespace

void ProposeTimes(const Model& model, Route& route) {
  const std::optional<Past>& past = model.vehicles[route.vehicle].past;
  if (past) {
    route.departure = route.visits.empty() ? past->end : past->ready;
    route.timed = true;
    if (past->homeward && route.visits.empty()) return;
  } else if (route.timed && std::ranges::all_of(route.visits, &Visit::timed)) {
    return;
  }
  if (!Draft(model, route, /*lenient=*/false).Apply(route))
    Draft(model, route, /*lenient=*/true).Apply(route);
}

}  // namespace rondo::dispatch
