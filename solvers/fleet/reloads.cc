#include "solvers/fleet/reloads.h"

#include "solvers/fleet/routes.h"

namespace rondo::fleet {

bool ReloadsBetweenCalls(const Instance& instance, const Route& route) {
  if (MustReloadIn(route, 0) && instance.IsCall(route.halts[1].node))
    return false;
  for (int p = 1; p < route.last() && route.reloads > 0; ++p) {
    if (instance.IsCall(route.halts[p].node)) continue;
    if (!MayReloadAfter(instance, route, p - 1) || p + 1 == route.last())
      return false;
  }
  return true;
}

void DropStrayReloads(const Instance& instance, Route& route) {
  for (int p = route.last() - 1; p > 0; --p) {
    if (instance.IsCall(route.halts[p].node)) continue;
    if (!MayReloadAfter(instance, route, p - 1) || p + 1 == route.last())
      route.Erase(p);
  }
}

void TryToAddReload(const Instance& instance, Routes& routes, int vehicle,
                    int position, Random& random) {
  const Route& route = routes[vehicle];
  if (!HasReloadLeft(route) || !MayReloadAfter(instance, route, position) ||
      !instance.IsCall(route.halts[position + 1].node))
    return;
  const bool was_broken = route.broken;
  const int reload = random.Pick(route.vehicle->reloads);
  routes.Edit(vehicle, [&](Route& changed) {
    changed.Insert(position, reload, instance.sites[reload].place);
  });
  if (route.broken && !was_broken)
    routes.Edit(vehicle, [&](Route& changed) { changed.Erase(position + 1); });
}

void TryToDropReload(const Instance& instance, Routes& routes, int vehicle,
                     Random& random) {
  const Route& route = routes[vehicle];
  if (route.reloads == 0) return;
  int position = 0;
  for (int passed = random.Below(route.reloads); passed >= 0;)
    passed -= instance.IsReload(route.halts[++position].node) ? 1 : 0;
  // It may be this reload that takes too long.
  const bool was_broken = route.broken || route.overtime > 0;
  const Halt reload = route.halts[position];
  routes.Edit(vehicle, [&](Route& changed) { changed.Erase(position); });
  if (!route.broken || was_broken) return;
  routes.Edit(vehicle, [&](Route& changed) {
    changed.Insert(position - 1, reload.node, reload.place);
  });
}

}  // namespace rondo::fleet
