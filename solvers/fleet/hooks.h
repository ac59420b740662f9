#ifndef RONDO_SOLVERS_FLEET_HOOKS_H_
#define RONDO_SOLVERS_FLEET_HOOKS_H_

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "solvers/core/plan.h"
#include "solvers/core/random.h"
#include "solvers/search/fleet.h"

// What a problem may add to the engine. Each thread has hooks of its own, so
// they may keep scratch space.

namespace rondo::fleet {

struct Prices;
struct Route;
class Routes;

// For a problem of several days: the sets of days on which a task may be
// served.
class Patterns {
 public:
  virtual ~Patterns() = default;

  // The days of any of its patterns.
  virtual std::span<const int> OpenDays(int task) const = 0;

  // The pattern whose days cost least, valid until the next call. It is empty
  // if each has a day of infinite cost.
  virtual std::span<const int> Cheapest(int task,
                                        std::span<const double> costs) = 0;
};

// For a problem with facilities: where between its calls a vehicle unloads.
class Unloader {
 public:
  virtual ~Unloader() = default;

  // Places the unloadings of these vehicles anew, and those of the days that
  // they share a load with. It also sets the routes' handovers.
  virtual void Place(std::span<const int> vehicles, const Prices& prices,
                     Routes& routes) = 0;
};

// For a problem whose routes the engine's own rules cannot price. These replace
// all of them, and a route that breaks one is broken.
class OwnRules {
 public:
  virtual ~OwnRules() = default;

  // Sets the route's cost, its notes, and whether it is broken. Since the last
  // call, only the halts between the positions `before` and `after` are new.
  virtual void Update(Route& route, int before, int after) = 0;

  // The cheapest place, if one costs less than `cutoff`.
  virtual Gap Cheapest(const Route& route, int call, double cutoff,
                       Random& random) = 0;

  // A position whose call keeps `call` out of the route, or kNobody.
  virtual int InTheWay(const Route& route, int call, Random& random) = 0;

  // Sorts tasks into the order in which they are inserted.
  virtual void Order(std::vector<int>& tasks, Random& random) = 0;
};

// Each is null unless the problem needs it.
struct Hooks {
  std::unique_ptr<Patterns> patterns;
  std::unique_ptr<Unloader> unloader;
  OwnRules* own_rules = nullptr;  // It outlives the walker.
};

class Instance;
using MakeHooks = std::function<Hooks(const Instance&)>;

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_HOOKS_H_
