#include "solvers/dispatch/journey.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"
#include "solvers/dispatch/hours.h"
#include "solvers/dispatch/timing.h"
#include "solvers/dispatch/trips.h"

namespace rondo::dispatch {
namespace {

// A vehicle that is under way must get home, whatever rule that breaks. Even a
// leg that does not exist then counts as one of no length.
bool IsExcused(const Vehicle& vehicle, const Route& route) {
  return vehicle.past && !vehicle.past->needs_call &&
         std::ranges::none_of(route.visits, IsCall);
}

// Follows one vehicle through its day.
class Driver {
 public:
  Driver(const Model& model, int vehicle, std::vector<Violation>& violations)
      : model_(model),
        vehicle_(model.vehicles[vehicle]),
        violations_(violations),
        route_({.vehicle = vehicle}),
        at_(vehicle_.start) {
    const std::optional<Past>& past = vehicle_.past;
    if (!past) return;
    route_ = past->route;
    at_ = past->location;
    tardiness_ = past->tardiness;
    paid_distance_ = past->paid_distance;
    rest_time_ = past->rest_time;
  }

  Journey Drive(const Route& given) && {
    excused_ = IsExcused(vehicle_, given);
    if (vehicle_.past && !given.visits.empty()) {
      for (const Visit& rest : vehicle_.past->idle_breaks) {
        route_.visits.emplace_back(rest).distance = route_.totals.distance;
        rest_time_ += rest.end - rest.start;
      }
    }
    const int first_new = Size(route_.visits);
    Depart(given);
    for (int i = 0; i < Size(given.visits); ++i) {
      const auto later = std::span(given.visits).subspan(i + 1);
      Visit visit = given.visits[i];
      if (visit.kind == VisitKind::kBreak) {
        TakeBreak(visit, later);
      } else if (visit.kind == VisitKind::kReload) {
        ReloadFor(visit, later);
      } else {
        Serve(visit);
      }
      now_ = visit.end;
      visit.distance = route_.totals.distance;
      if (stranded_) visit.arrival = visit.start = visit.end = kInfinity;
      route_.visits.push_back(std::move(visit));
    }
    route_.totals.end = Arrive(vehicle_.end, {});
    CheckLimits();
    CheckBreaks(given);
    CheckLoads(model_, route_, first_new, violations_);
    const CostTerms costs = AddUpCosts();
    return {std::move(route_), costs};
  }

 private:
  void Depart(const Route& given) {
    const double release = TripRelease(model_, given.visits);
    const double opens = std::max(vehicle_.shift.start, model_.now);
    now_ = given.timed ? given.departure : std::max(opens, release);
    if (!vehicle_.past) {
      route_.departure = now_;
      Limit("shift", opens - now_, {"leaves at", now_},
            {"before its shift starts at", opens});
    }
    const double start = vehicle_.past ? vehicle_.past->trip_start : now_;
    Limit("release_time", release - start, {"starts its trip at", start},
          {"before the goods are there at", release});
  }

  void TakeBreak(Visit& visit, std::span<const Visit> later) {
    const Break& rest = vehicle_.breaks[visit.stop];
    Start(visit, rest.windows, now_);
    driven_ += visit.start - now_;
    rest_time_ += rest.duration;
    visit.arrival = visit.start;
    visit.end = visit.start + rest.duration;
    const auto next = std::ranges::find_if(later, IsCall);
    visit.location = at_ == kNowhere && next != later.end()
                         ? model_.calls[next->stop].location
                         : std::max(at_, 0);
  }

  void ReloadFor(Visit& visit, std::span<const Visit> trip) {
    const Reload& reload = vehicle_.reloads[visit.stop];
    visit.location = reload.location;
    visit.arrival = Arrive(reload.location, visit);
    Start(visit, reload.windows,
          std::max({visit.arrival, model_.now, TripRelease(model_, trip)}));
    visit.end = visit.start + reload.service_time;
    route_.totals.service_time += reload.service_time;
  }

  void Serve(Visit& visit) {
    const Call& call = model_.calls[visit.stop];
    const double work = call.Work(vehicle_.category, at_);
    visit.location = call.location;
    visit.arrival = Arrive(call.location, visit);
    Start(visit, call.windows, visit.arrival);
    visit.end = visit.start + work;
    route_.totals.service_time += work;
    if (visit.start > call.due.time)
      tardiness_ += call.due.weight * (visit.start - call.due.time);
  }

  double Arrive(int location, const Visit& visit) {
    double time = model_.Time(vehicle_, at_, location);
    double distance = model_.Distance(vehicle_, at_, location);
    if (std::isinf(time + distance)) {
      Report(MissingLeg(at_, location, kNobody), visit);
      stranded_ = !excused_;
      time = distance = 0;
    } else {
      paid_distance_ += model_.PaidDistance(vehicle_, at_, location);
    }
    route_.totals.travel_time += time;
    route_.totals.distance += distance;
    at_ = location;
    return now_ + std::max(0.0, time - std::exchange(driven_, 0));
  }

  void Start(Visit& visit, const Windows& windows, double ready) {
    if (!visit.timed) visit.start = FirstChance(windows, ready);
    if (stranded_) return;
    if (visit.start < ready - kSlack) {
      Report({.rule = "too_soon",
              .message = "starts at " + MarkMoment(visit.start) +
                         ", but cannot start before " + MarkMoment(ready),
              .amount = ready - visit.start},
             visit);
      visit.start = FirstChance(windows, ready);
    }
    if (std::optional<Violation> missed = MissedWindow(windows, visit.start))
      Report(*std::move(missed), visit);
  }

  void CheckLimits() {
    const RouteTotals& totals = route_.totals;
    if (stranded_) return;
    Limit("shift", totals.end - vehicle_.shift.end, {"ends at", totals.end},
          {"after its shift ends at", vehicle_.shift.end});
    const auto most = [&](const char* rule, const char* what, Figure figure,
                          double value, double limit) {
      Limit(rule, value - limit, {what, value, figure},
            {"but its limit is", limit, figure});
    };
    const auto count = [&](VisitKind kind) {
      return static_cast<double>(
          std::ranges::count(route_.visits, kind, &Visit::kind));
    };
    most("max_duration", "its duration is", Figure::kDuration,
         totals.end - route_.departure, vehicle_.max_duration);
    most("max_driving", "its driving time is", Figure::kDuration,
         totals.travel_time, vehicle_.max_driving);
    most("max_distance", "its distance is", Figure::kDistance, totals.distance,
         vehicle_.max_distance);
    most("max_stops", "its number of calls is", Figure::kNumber,
         count(VisitKind::kService), vehicle_.max_stops);
    most("max_reloads", "its number of reloads is", Figure::kNumber,
         count(VisitKind::kReload),
         std::max<double>(vehicle_.max_reloads,
                          vehicle_.past ? vehicle_.past->reloads : 0));
  }

  // The route lists a run of the breaks. Those before the run must fit before
  // the departure, and those behind it after the end.
  void CheckBreaks(const Route& given) {
    const std::span<const Break> breaks = vehicle_.breaks;
    if (stranded_ || breaks.empty()) return;
    const std::vector<Amounts> loads = LoadsAlong(model_, route_);
    int next = vehicle_.past ? vehicle_.past->breaks : 0;
    bool departed = vehicle_.past.has_value();
    const auto pass_those_before_departure = [&](int most) {
      const Window morning = {vehicle_.shift.start, route_.departure};
      while (!departed && next < most && MayRest(breaks[next], loads.front()) &&
             BreaksFit(breaks.first(next + 1), morning))
        ++next;
      departed = true;
    };
    const auto miss = [&](int index) {
      Report(MissedBreak(vehicle_, index),
             {.stop = index, .kind = VisitKind::kBreak});
    };
    for (const Visit& visit : given.visits) {
      if (visit.kind != VisitKind::kBreak) continue;
      pass_those_before_departure(visit.stop);
      if (visit.stop < next) {
        Report({.rule = "break_order",
                .message = "this break is taken twice, or after a later one"},
               visit);
      }
      for (; next <= visit.stop; ++next) {
        if (next < visit.stop) miss(next);
      }
    }
    pass_those_before_departure(Size(breaks));
    const Window evening = {route_.totals.end, vehicle_.shift.end};
    while (!BreaksFit(breaks.subspan(next), evening)) miss(next++);
    for (; next < Size(breaks); ++next) {
      if (!MayRest(breaks[next], loads.back())) miss(next);
    }
  }

  CostTerms AddUpCosts() {
    const Costs& rates = vehicle_.costs;
    RouteTotals& totals = route_.totals;
    if (stranded_) {
      totals.end = totals.distance = totals.travel_time = kInfinity;
      return {rates.fixed, kInfinity};
    }
    const double duration = totals.end - route_.departure;
    const CostTerms terms = {
        rates.fixed,
        rates.per_distance * paid_distance_,
        rates.per_driving * totals.travel_time,
        rates.per_service * totals.service_time,
        rates.per_duration * duration,
        rates.per_overtime * std::max(0.0, duration - rates.overtime_after),
        rates.per_duration_squared * duration * duration,
        tardiness_};
    const double waiting =
        duration - totals.travel_time - totals.service_time - rest_time_;
    totals.waiting_time = waiting > kSlack ? waiting : 0;
    totals.cost = std::accumulate(terms.begin(), terms.end(), 0.0);
    return terms;
  }

  // Words that end in a number.
  struct Phrase {
    std::string_view words;
    double number = 0;
    Figure figure = Figure::kMoment;

    std::string Text() const {
      return std::string(words) + " " + Mark(figure, number);
    }
  };

  void Limit(const char* rule, double excess, Phrase fact, Phrase limit) {
    if (excess <= kSlack) return;
    Report({.rule = rule,
            .message = fact.Text() + ", " + limit.Text(),
            .amount = excess},
           {});
  }

  void Report(Violation violation, const Visit& visit) {
    violation.stop = visit.stop;
    violation.kind = visit.kind;
    violation.vehicle = route_.vehicle;
    violations_.push_back(std::move(violation));
  }

  const Model& model_;
  const Vehicle& vehicle_;
  std::vector<Violation>& violations_;
  Route route_;
  int at_;
  double now_ = 0;
  double driven_ = 0;  // Of the coming leg, before a break.
  double tardiness_ = 0;
  double paid_distance_ = 0;
  double rest_time_ = 0;
  bool excused_ = false;
  bool stranded_ = false;  // By a leg that does not exist.
};

}  // namespace

Journey Drive(const Model& model, Route route,
              std::vector<Violation>& violations) {
  std::vector<Violation> excused;
  const bool judged = !IsExcused(model.vehicles[route.vehicle], route);
  ProposeTimes(model, route);
  return Driver(model, route.vehicle, judged ? violations : excused)
      .Drive(route);
}

void DriveHome(const Model& model, int vehicle,
               std::vector<Violation>& violations) {
  Route route = {.vehicle = vehicle};
  ProposeTimes(model, route);
  Driver(model, vehicle, violations).Drive(route);
}

}  // namespace rondo::dispatch
