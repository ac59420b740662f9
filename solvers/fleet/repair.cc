#include "solvers/fleet/repair.h"

#include <algorithm>

#include "solvers/fleet/overtime.h"
#include "solvers/fleet/pricer.h"
#include "solvers/fleet/reloads.h"

namespace rondo::fleet {
namespace {

// On a longer route, it takes too long to try each task.
constexpr int kLongestTried = 100;

// The positions from `first` to `last`.
struct Span {
  int first = 0;
  int last = 0;
};

// The shortest span whose removal bridges the first missing leg.
Span AroundMissingLeg(const Route& route) {
  int gap = route.first_gap;
  while (gap + 1 < route.last() && route.LegFrom(gap).missing == 0) ++gap;
  for (int length = 1; length <= kLongestTried; ++length) {
    for (int before = std::max(route.first_gap, gap - length);
         before <= gap && before + length < route.last(); ++before) {
      const Leg bridge = route.vehicle->Between(
          route.halts[before].place, route.halts[before + length + 1].place);
      if (bridge.missing == 0) return {before + 1, before + length};
    }
  }
  return {route.first_gap + 1, route.last() - 1};
}

// The least important task without which the route keeps every rule. If there
// is none, the end of the route.
Span AroundCulprit(const Instance& instance, const Route& route,
                   Pricer& pricer) {
  const int length = route.last() - 1 - route.first_gap;
  if (length > kLongestTried) {
    constexpr int kShareRemoved = 10;
    return {route.last() - length / kShareRemoved, route.last() - 1};
  }
  int culprit = route.last() - 1;
  Rank least = {.faults = 1};
  Route trial;
  for (int p = route.first_gap + 1; p < route.last(); ++p) {
    const int task = instance.sites[route.halts[p].node].task;
    if (task == kNobody) continue;
    trial.CopyHalts(route);
    trial.EraseIf([&](int node) { return instance.sites[node].task == task; });
    if (instance.has_reloads) DropStrayReloads(instance, trial);
    pricer.Update(trial);
    const Task& given = instance.problem.tasks[task];
    const Rank rank = {0, given.priority, trial.cost + given.penalty};
    if (trial.faulty() || !rank.Beats(least)) continue;
    culprit = p;
    least = rank;
  }
  return {culprit, culprit};
}

}  // namespace

void RemoveFaults(const Instance& instance, const Budget& budget,
                  Routes& routes, Removal& removal) {
  Pricer pricer(instance, routes.own_rules());
  for (const int vehicle : routes.vehicles()) {
    const Route& route = routes[vehicle];
    while ((route.faulty() || OvertimeInAll(route) > 0) &&
           route.calls > Size(route.vehicle->locked)) {
      Span span = {route.first_gap + 1, route.last() - 1};
      if (!budget.Spent()) {
        span = route.missing > 0 ? AroundMissingLeg(route)
                                 : AroundCulprit(instance, route, pricer);
      }
      // A reload or an unloading is no task, and goes with a call next to it.
      const auto is_call = [&](int position) {
        return instance.IsCall(route.halts[position].node);
      };
      while (!is_call(span.last) && span.last + 1 < route.last()) ++span.last;
      while (!is_call(span.last)) --span.last;
      span.first = std::min(span.first, span.last);
      removal.RemoveSpan(vehicle, span.first, span.last);
    }
  }
}

}  // namespace rondo::fleet
