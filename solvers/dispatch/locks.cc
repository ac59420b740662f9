#include "solvers/dispatch/locks.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "solvers/dispatch/journey.h"
#include "solvers/dispatch/sequence.h"

namespace rondo::dispatch {
namespace {

// No reload and no further call can mend these.
constexpr std::array<std::string_view, 5> kLastingRules = {
    "skills", "not_allowed", "on_board", "not_picked_up", "max_stops"};

// Whether the violation, by a route of the locked calls alone, would remain
// whatever calls followed them.
bool Lasts(const Model& model, const Vehicle& vehicle,
           const Violation& violation, bool drives_on) {
  if (std::ranges::count(kLastingRules, violation.rule) > 0) return true;
  // A reload between two locked calls could make room, or be a short cut.
  if (!vehicle.reloads.empty() && vehicle.max_reloads > 0) return false;
  if (violation.rule == "not_delivered") return false;
  if (violation.rule == "capacity" || violation.rule == "release_time" ||
      violation.rule == "finished")
    return true;
  if (violation.rule == "missing_leg") return violation.stop != kNobody;
  // A further delivery could make a break possible.
  if (std::ranges::any_of(vehicle.breaks, [](const Break& rest) {
        return !rest.max_load.empty();
      }))
    return false;
  // The rest depend on the way to the end, which further calls could shorten.
  // Without breaks, the lateness of a call does not.
  return !drives_on ||
         model.travels[vehicle.travel].ObeysTriangleInequality() ||
         (violation.rule == "late" && vehicle.breaks.empty());
}

}  // namespace

std::vector<Violation> LockObstacles(const Model& model) {
  std::vector<Violation> obstacles;
  for (int index = 0; index < Size(model.vehicles); ++index) {
    const Vehicle& vehicle = model.vehicles[index];
    if (vehicle.locked.empty()) continue;
    Route route = {.vehicle = index};
    for (const int call : vehicle.locked)
      route.visits.push_back({.stop = call});
    std::vector<Violation> violations;
    CheckSequence(model, route, violations);
    Drive(model, route, violations);
    for (const Violation& violation : violations) {
      if (Lasts(model, vehicle, violation, vehicle.end != kNowhere))
        obstacles.push_back(violation);
    }
  }
  return obstacles;
}

}  // namespace rondo::dispatch
