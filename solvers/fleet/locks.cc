#include "solvers/fleet/locks.h"

#include <vector>

#include "solvers/fleet/pricer.h"

namespace rondo::fleet {

Sequences LockedRoutes(const Instance& instance) {
  // With more calls than this, the search is left to place the reloads.
  constexpr int kLongestWithReloads = 200;
  Pricer pricer(instance);
  Route route;
  Sequences sequences;
  for (const int type : instance.problem.type_of) {
    const Vehicle& vehicle = instance.types[type];
    std::vector<int>& nodes = sequences.emplace_back();
    const auto broken = [&] {
      route.Reset(instance, type, nodes);
      pricer.Update(route);
      return route.broken || route.overtime > 0;
    };
    for (const int call : vehicle.locked) {
      nodes.push_back(call);
      if (Size(nodes) > kLongestWithReloads) continue;
      for (const int reload : vehicle.reloads) {
        if (!broken()) break;
        nodes.insert(nodes.end() - 1, reload);
        if (broken()) nodes.erase(nodes.end() - 2);
      }
    }
  }
  return sequences;
}

}  // namespace rondo::fleet
