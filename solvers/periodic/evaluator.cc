#include "solvers/periodic/evaluator.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"
#include "solvers/periodic/patterns.h"

namespace rondo::periodic {
namespace {

bool Unloads(const Visit& visit) { return visit.kind == VisitKind::kUnload; }

const Place& PlaceOf(const Model& model, const Visit& visit) {
  if (Unloads(visit)) return model.facilities[visit.stop];
  return model.customers[visit.stop];
}

// Sets the times, the loads and the totals. The vehicle leaves with `load`.
void Drive(const Model& model, double load, Route& route) {
  RouteTotals& totals = route.totals = {.load = load, .end = route.departure};
  int at = model.depot;
  const auto go = [&](int to) {
    totals.distance += model.travel.Distance(at, to);
    totals.travel_time += model.travel.Time(at, to);
    totals.end += model.travel.Time(at, to);
    at = to;
  };
  for (Visit& visit : route.visits) {
    const Place& place = PlaceOf(model, visit);
    go(visit.location = place.location);
    visit.distance = totals.distance;
    const double handled =
        Unloads(visit) ? load : model.customers[visit.stop].demand;
    visit.load = load = Unloads(visit) ? 0 : load + handled;
    visit.arrival = totals.end;
    visit.start = std::max(visit.arrival, place.window.start);
    visit.end = totals.end = visit.start + place.Handling(handled);
    totals.service_time += place.Handling(handled);
    totals.load = std::max(totals.load, load);
  }
  go(model.depot);
}

// How much later a route could leave without being late or back later.
double SpareWaiting(const Model& model, const Route& route) {
  if (std::isinf(route.totals.end)) return 0;
  double waited = 0;
  double spare = kInfinity;
  for (const Visit& visit : route.visits) {
    waited += visit.start - visit.arrival;
    spare = std::min(
        spare,
        waited + std::max(0.0, PlaceOf(model, visit).window.end - visit.start));
  }
  return std::min(spare, waited);
}

// Checks the routes of one vehicle, day after day.
class VehicleCheck {
 public:
  VehicleCheck(const Model& model, int vehicle, Evaluation& result)
      : model_(model),
        index_(vehicle),
        vehicle_(model.vehicles[vehicle]),
        result_(result) {}

  void Add(Route& route, bool drives_next_day) {
    day_ = route.day;
    if (!route.timed) route.departure = 0;
    Drive(model_, load_, route);
    if (const double spare = route.timed ? 0 : SpareWaiting(model_, route);
        spare > 0) {
      route.departure = spare;
      Drive(model_, load_, route);
    }
    if (route.departure < 0) {
      Break({.rule = "early_departure",
             .message = "leaves before the day begins",
             .amount = -route.departure},
            1);
    }
    CheckVisits(route);
    if (std::isfinite(route.totals.end)) CheckLimits(route);
    load_ =
        model_.facilities.empty() ? 0 : route.visits.back().load.value_or(0);
    if (load_ > kSlack && !(drives_next_day && model_.MayCarryOver(day_))) {
      Break({.rule = "not_empty",
             .message =
                 "must come back empty, but has a load of " + MarkLoad(load_),
             .amount = load_},
            load_);
    }
    if (!drives_next_day) load_ = 0;
  }

  void Finish() {
    if (driven_ <= vehicle_.max_driving_total + kSlack) return;
    day_ = kNobody;
    Break({.rule = "driving_total",
           .message = "takes the driving over the horizon past its limit: " +
                      MarkDuration(driven_) + " against " +
                      MarkDuration(vehicle_.max_driving_total),
           .amount = driven_ - vehicle_.max_driving_total,
           .stop = past_total_},
          driven_);
  }

 private:
  // `whole` is what the excess is a share of.
  void Break(Violation violation, double whole) {
    violation.vehicle = index_;
    violation.day = day_;
    result_.breach += violation.amount / std::max(violation.amount, whole);
    result_.violations.push_back(std::move(violation));
  }

  void CheckVisits(const Route& route) {
    int at = model_.depot;
    const auto go = [&](int to, int stop) {
      if (std::isinf(model_.travel.Time(at, to) +
                     model_.travel.Distance(at, to))) {
        Break(MissingLeg(at, to, stop), 1);
      }
      at = to;
    };
    for (int k = 0; k < Size(route.visits); ++k) {
      const Visit& visit = route.visits[k];
      const int stop = Unloads(visit) ? kNobody : visit.stop;
      go(visit.location, stop);
      const double closes = PlaceOf(model_, visit).window.end;
      if (visit.start > closes + kSlack && std::isfinite(visit.start)) {
        Violation late = Late(stop, visit.start, closes);
        if (Unloads(visit)) late.facility = visit.stop;
        Break(late, route.totals.end - route.departure);
      }
      if (Unloads(visit)) continue;
      if (!model_.customers[stop].Allows(index_)) Break(NotAllowed(stop), 1);
      const double load = visit.load.value_or(0);
      const bool fullest =
          k + 1 == Size(route.visits) || Unloads(route.visits[k + 1]);
      if (fullest && load > vehicle_.capacity + kSlack) {
        Break(Overloaded(index_, stop, load, vehicle_.capacity), load);
      }
    }
    go(model_.depot, kNobody);
  }

  // The first customer from which even the direct way home takes the driving,
  // or else the clock, past `limit`; the last customer if there is none.
  int FirstBeyond(const Route& route, bool driving, double limit) const {
    int customer = kNobody;
    int at = model_.depot;
    double driven = 0;
    for (const Visit& visit : route.visits) {
      driven +=
          model_.travel.Time(std::exchange(at, visit.location), visit.location);
      if (Unloads(visit)) continue;
      customer = visit.stop;
      if ((driving ? driven : visit.end) +
              model_.travel.Time(at, model_.depot) >
          limit)
        break;
    }
    return customer;
  }

  void CheckLimits(const Route& route) {
    const RouteTotals& totals = route.totals;
    const auto check = [&](const char* rule, const char* what, Figure figure,
                           bool driving, double from, double limit) {
      const double value = (driving ? totals.travel_time : totals.end) - from;
      if (value <= limit + kSlack) return;
      Break({.rule = rule,
             .message = std::string("takes ") + what + " past its limit: " +
                        Mark(figure, value) + " against " + Mark(figure, limit),
             .amount = value - limit,
             .stop = FirstBeyond(route, driving, from + limit)},
            totals.end - route.departure);
    };
    check("driving_per_day", "the day's driving", Figure::kDuration, true, 0,
          vehicle_.max_driving_per_day);
    check("duration_per_day", "the day's duration", Figure::kDuration, false,
          route.departure, vehicle_.max_duration_per_day);
    check("latest_return", "the return", Figure::kMoment, false, 0,
          model_.latest_return);
    const double left = vehicle_.max_driving_total - driven_;
    if (past_total_ == kNobody && totals.travel_time > left)
      past_total_ = FirstBeyond(route, true, left);
    driven_ += totals.travel_time;
  }

  const Model& model_;
  const int index_;
  const Vehicle& vehicle_;
  Evaluation& result_;
  int day_ = 0;
  double load_ = 0;
  double driven_ = 0;
  int past_total_ = kNobody;
};

void CheckPatterns(const Model& model, Evaluation& result) {
  std::vector<Pattern> days(model.customers.size());
  for (const Route& route : result.plan.routes) {
    for (const Visit& visit : route.visits) {
      if (!Unloads(visit)) days[visit.stop].push_back(route.day);
    }
  }
  for (int customer = 0; customer < Size(days); ++customer) {
    if (IsPatternOf(model.customers[customer], model.days, days[customer]))
      continue;
    std::string listed;
    for (const int day : days[customer])
      listed += (listed.empty() ? "" : ", ") + std::to_string(day);
    result.breach += 1;
    result.violations.push_back(
        listed.empty() ? MissingStop(customer)
                       : Violation{.rule = "pattern",
                                   .message = "is visited on days " + listed +
                                              ", which is none of its patterns",
                                   .stop = customer});
  }
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result;
  std::vector<Route>& routes = result.plan.routes = plan.routes;
  std::erase_if(routes,
                [](const Route& route) { return route.visits.empty(); });
  std::ranges::stable_sort(routes, {}, [](const Route& route) {
    return std::pair(route.vehicle, route.day);
  });
  for (auto route = routes.begin(); route != routes.end();) {
    const int vehicle = route->vehicle;
    VehicleCheck check(model, vehicle, result);
    const auto is_own = [&](auto other) {
      return other != routes.end() && other->vehicle == vehicle;
    };
    for (; is_own(route); ++route) {
      check.Add(*route, is_own(route + 1) && route[1].day == route->day + 1);
      result.objective += route->totals.distance;
    }
    check.Finish();
  }
  std::ranges::stable_sort(routes, {}, &Route::day);
  result.parts = {{"distance", result.objective}};
  CheckOneRouteEach(plan, result.violations);
  CheckPatterns(model, result);
  return result;
}

}  // namespace rondo::periodic
