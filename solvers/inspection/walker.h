#ifndef RONDO_SOLVERS_INSPECTION_WALKER_H_
#define RONDO_SOLVERS_INSPECTION_WALKER_H_

#include <algorithm>
#include <span>
#include <utility>

#include "solvers/inspection/policy.h"
#include "solvers/inspection/route_pool.h"
#include "solvers/search/fleet_walker.h"

namespace rondo::inspection {

// Ruin and recreate that can also recombine the routes it has seen.
class RoundsWalker : public FleetWalker<Policy> {
 public:
  // `pools` has one for each thread, or none; this one fills pools[member].
  RoundsWalker(const Instance& instance, double travel_price,
               const Neighbours& neighbours, const Budget& budget,
               std::span<RoutePool> pools, int member)
      : FleetWalker(Policy(instance, travel_price), neighbours,
                    {.same_route = 0.3, .rejoin = 0.5}, budget),
        instance_(instance),
        budget_(budget),
        pools_(pools),
        member_(member) {}

  void Commit() {
    FleetWalker::Commit();
    if (pools_.empty() || std::exchange(pooled_cost_, cost()) == cost()) return;
    pools_[member_].Add(fleet(), cost());
  }

  // Moves to a cheaper plan of pooled routes, if it finds one with an effort
  // that suits a round of this many steps.
  bool Recombine(double steps) {
    // Each thread tries another size of pool.
    const int routes =
        static_cast<int>(std::min(steps / kStepsARoute, kMostRoutes)) >>
        (member_ % 3);
    if (pools_.empty() || routes < 10 * fleet().size()) return false;
    // Every other time it all but ignores travel, as the objective does.
    const double travel_weight = (++packings_ + member_) % 2 == 0 ? 1 : 0.1;
    double gain =
        LeastGain(cost()) - cost() + (1 - travel_weight) * fleet().cost();
    for (const double prize : instance_.prizes) gain += prize;
    Sequences packed =
        RoutePool::Pack(pools_, routes, travel_weight, gain, budget_);
    if (packed.empty()) return false;
    Load({.routes = std::move(packed)});
    return true;
  }

 private:
  static constexpr double kStepsARoute = 30;
  static constexpr double kMostRoutes = 5000;

  const Instance& instance_;
  const Budget& budget_;
  std::span<RoutePool> pools_;
  int member_;
  int packings_ = 0;
  double pooled_cost_ = kInfinity;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_WALKER_H_
