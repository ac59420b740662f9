#include "solvers/core/rules.h"

#include <map>
#include <string>
#include <utility>

#include "solvers/core/figures.h"
#include "solvers/core/numbers.h"

namespace rondo {

Violation MissingLeg(int from_location, int to_location, int stop) {
  return {.rule = "missing_leg",
          .message = "there is no leg from " +
                     Mark(Figure::kLocation, from_location) + " to " +
                     Mark(Figure::kLocation, to_location),
          .stop = stop};
}

Violation MissingStop(int stop) {
  return {.rule = "missing_stop",
          .message = "must be served, and is not",
          .stop = stop};
}

Violation Late(int stop, double start, double closes) {
  return {.rule = "late",
          .message = "starts at " + MarkMoment(start) +
                     ", after its window ends at " + MarkMoment(closes),
          .amount = start - closes,
          .stop = stop};
}

Violation NotAllowed(int stop) {
  return {.rule = "not_allowed",
          .message = "is on the route of someone who may not serve it",
          .stop = stop};
}

Violation Overloaded(int vehicle, int stop, double load, double capacity) {
  return {.rule = "capacity",
          .message = "the load reaches " + MarkLoad(load) +
                     ", but the vehicle holds " + MarkLoad(capacity),
          .amount = load - capacity,
          .stop = stop,
          .vehicle = vehicle};
}

Violation TooLargeForAnyVehicle(int stop, double load, double largest) {
  return {.rule = "capacity",
          .message = "has a load of " + MarkLoad(load) +
                     ", but no vehicle that may serve it holds more than " +
                     MarkLoad(largest),
          .amount = load - largest,
          .stop = stop};
}

Violation Unreachable(int stop) {
  return {.rule = "missing_leg",
          .message = "cannot be reached over the legs that exist",
          .stop = stop};
}

void CheckAllServed(const Plan& plan, int stops,
                    std::vector<Violation>& violations) {
  const std::vector<int> visits = CountVisits(plan, stops, violations);
  for (int stop = 0; stop < stops; ++stop) {
    if (visits[stop] == 0) violations.push_back(MissingStop(stop));
  }
}

void CheckOneRouteEach(const Plan& plan, std::vector<Violation>& violations) {
  std::map<std::pair<int, int>, int> routes;
  for (const Route& route : plan.routes) {
    if (!route.visits.empty()) ++routes[{route.vehicle, route.day}];
  }
  for (const auto& [shift, count] : routes) {
    if (count == 1) continue;
    violations.push_back(
        {.rule = "too_many_routes",
         .message = "has " + std::to_string(count) + " routes at once",
         .amount = count - 1.0,
         .vehicle = shift.first});
  }
}

std::vector<int> CountVisits(const Plan& plan, int stops,
                             std::vector<Violation>& violations) {
  std::vector<int> visits(stops);
  for (const Route& route : plan.routes) {
    for (const Visit& visit : route.visits) {
      if (visit.kind == VisitKind::kService) ++visits[visit.stop];
    }
  }
  for (int stop = 0; stop < stops; ++stop) {
    if (visits[stop] <= 1) continue;
    violations.push_back(
        {.rule = "repeated_stop",
         .message = "is served " + std::to_string(visits[stop]) + " times",
         .amount = visits[stop] - 1.0,
         .stop = stop});
  }
  return visits;
}

}  // namespace rondo
