#ifndef RONDO_SOLVERS_FLEET_PRICER_H_
#define RONDO_SOLVERS_FLEET_PRICER_H_

#include <span>

#include "solvers/fleet/hooks.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"
#include "solvers/fleet/times.h"

namespace rondo::fleet {

// Applies every rule to a route, and works out its cost.
class Pricer {
 public:
  explicit Pricer(const Instance& instance, OwnRules* own_rules = nullptr)
      : instance_(instance), own_rules_(own_rules), time_keeper_(instance) {}

  // Brings the route up to date with its halts.
  void Update(Route& route);

  // Puts a call after `position` of a route that is up to date, and keeps it so
  // with less work.
  void Insert(Route& route, int position, int call);

  // The same for a new order of the calls after `position`; only with own
  // rules.
  void Reorder(Route& route, int position, std::span<const int> calls);

 private:
  // Sums the legs, the demands and the work, and counts the calls and reloads.
  void AddUp(Route& route) const;
  // `inserted` is the position of the only new call, or kNobody.
  void Price(Route& route, int inserted);
  static bool KeepsLimits(const Route& route);

  const Instance& instance_;
  OwnRules* const own_rules_;
  TimeKeeper time_keeper_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_PRICER_H_
