#include "solvers/core/rules.h"

#include <string>

namespace rondo {

Violation MissingLeg(int from_location, int to_location, int stop) {
  return {.rule = "missing_leg",
          .message = "there is no leg from location " +
                     std::to_string(from_location) + " to location " +
                     std::to_string(to_location),
          .stop = stop};
}

Violation MissingStop(int stop) {
  return {.rule = "missing_stop",
          .message = "must be served, and is not",
          .stop = stop};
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
