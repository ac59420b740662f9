#include "solvers/dispatch/sequence.h"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <utility>

#include "solvers/core/rules.h"

namespace rondo::dispatch {
namespace {

void CheckShipments(const Model& model, const std::vector<int>& calls,
                    std::vector<Violation>& violations) {
  std::unordered_set<int> on_board;  // By their pickups.
  for (const int call : calls) {
    const Task& task = model.TaskOf(call);
    if (!task.is_shipment() || task.carrier != kNobody) continue;
    if (call == task.first) {
      on_board.insert(call);
    } else if (on_board.erase(task.first) == 0) {
      violations.push_back(
          {.rule = "not_picked_up",
           .message = "its pickup does not come before it on the same route",
           .stop = call});
    }
  }
  for (const int call : calls) {
    if (on_board.erase(call) == 0) continue;
    violations.push_back(
        {.rule = "not_delivered",
         .message = "its delivery does not come after it on the same route",
         .stop = call});
  }
}

void CheckLocks(const Vehicle& vehicle, const std::vector<int>& calls,
                std::vector<Violation>& violations) {
  const auto misplaced = std::ranges::mismatch(vehicle.locked, calls).in1;
  if (misplaced == vehicle.locked.end()) return;
  violations.push_back(
      {.rule = "locked",
       .message = "is locked as call " +
                  std::to_string(misplaced - vehicle.locked.begin() + 1) +
                  " of its vehicle's route, and is not there",
       .amount = static_cast<double>(vehicle.locked.end() - misplaced),
       .stop = *misplaced});
}

void CheckReloads(const Vehicle& vehicle, const Route& route,
                  std::vector<Violation>& violations) {
  std::vector<const Visit*> halts;  // With the last of the past.
  const auto add = [&](const Route& part) {
    for (const Visit& visit : part.visits) {
      if (visit.kind != VisitKind::kBreak) halts.push_back(&visit);
    }
  };
  if (vehicle.past) add(vehicle.past->route);
  const int first = Size(halts);
  add(route);
  for (int i = first; i < Size(halts); ++i) {
    const Visit& visit = *halts[i];
    const bool reloads_at_end =
        !IsCall(visit) && vehicle.reloads[visit.stop].location == vehicle.end;
    if (i == first && vehicle.past && vehicle.past->homeward &&
        !reloads_at_end) {
      violations.push_back(
          {.rule = "finished",
           .message =
               "is on its way home, and goes on only after a reload there"});
    }
    if (IsCall(visit) ||
        (i > 0 && IsCall(*halts[i - 1]) && i + 1 < Size(halts)))
      continue;
    violations.push_back({.rule = "reload_place",
                          .message = "a reload must come between two calls",
                          .stop = visit.stop,
                          .kind = VisitKind::kReload});
  }
}

}  // namespace

void CheckPermissions(const Model& model, int vehicle, int call,
                      std::vector<Violation>& violations) {
  const Task& task = model.TaskOf(call);
  // Goods that are on board stay there, even if they should never have been.
  if (task.carrier == vehicle) return;
  if (task.carrier != kNobody) {
    violations.push_back({.rule = "on_board",
                          .message = "its goods are on board another vehicle",
                          .stop = call});
  }
  if (!task.Allows(vehicle)) violations.push_back(NotAllowed(call));
  if (!model.vehicles[vehicle].HasSkillsFor(task)) {
    violations.push_back(
        {.rule = "skills",
         .message = "needs the skill " +
                    MissingSkill(model, task, model.vehicles[vehicle]) +
                    ", which its vehicle lacks",
         .stop = call});
  }
}

void CheckSequence(const Model& model, const Route& route,
                   std::vector<Violation>& violations) {
  const Vehicle& vehicle = model.vehicles[route.vehicle];
  const int first = Size(violations);
  std::vector<int> calls;
  for (const Visit& visit : route.visits) {
    if (!IsCall(visit)) continue;
    calls.push_back(visit.stop);
    CheckPermissions(model, route.vehicle, visit.stop, violations);
  }
  CheckShipments(model, calls, violations);
  CheckLocks(vehicle, calls, violations);
  if (!calls.empty()) {
    CheckReloads(vehicle, route, violations);
  } else if (vehicle.past && vehicle.past->needs_call &&
             !vehicle.past->may_reload) {
    violations.push_back(
        {.rule = "reload_place",
         .message = "a call must follow the reload that it is driving to"});
  }
  for (int i = first; i < Size(violations); ++i)
    violations[i].vehicle = route.vehicle;
}

const std::string& MissingSkill(const Model& model, const Task& task,
                                const Vehicle& vehicle) {
  return model.skill_names[*std::ranges::find_if(task.skills, [&](int skill) {
    return !std::ranges::binary_search(vehicle.skills, skill);
  })];
}

}  // namespace rondo::dispatch
