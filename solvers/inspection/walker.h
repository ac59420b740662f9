#ifndef RONDO_SOLVERS_INSPECTION_WALKER_H_
#define RONDO_SOLVERS_INSPECTION_WALKER_H_

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "solvers/fleet/policy_walker.h"
#include "solvers/inspection/policy.h"
#include "solvers/inspection/route_pool.h"

namespace rondo::inspection {

// Ruin and recreate that can also recombine the routes it has seen.
class PoolingWalker : public fleet::PolicyWalker<Policy> {
 public:
  // `pools` has one for each thread, or none; this one fills pools[member].
  PoolingWalker(const Instance& instance, double travel_price,
                const fleet::PolicySetup& setup, std::span<RoutePool> pools,
                int member)
      : PolicyWalker(Policy(instance, travel_price), setup, instance.budget),
        instance_(instance),
        pools_(pools),
        member_(member) {}

  void Commit() {
    PolicyWalker::Commit();
    // Most steps that are kept lead back to the same plan.
    if (pools_.empty() || std::abs(cost() - pooled_cost_) <= LeastGain(cost()))
      return;
    pooled_cost_ = cost();
    for (int inspector = 0; inspector < vehicles(); ++inspector)
      pools_[member_].Add(route(inspector), cost());
  }

  // Moves to a cheaper plan of pooled routes, if it finds one with an effort
  // that suits a round of this many steps.
  bool Recombine(double steps) {
    // Each thread tries another size of pool.
    const int routes =
        static_cast<int>(std::min(steps / kStepsARoute, kMostRoutes)) >>
        (member_ % 3);
    if (pools_.empty() || routes < 10 * vehicles()) return false;
    // Every other time it all but ignores travel, as the objective does.
    const double travel_weight = (++packings_ + member_) % 2 == 0 ? 1 : 0.1;
    double gain =
        LeastGain(cost()) - cost() + (1 - travel_weight) * route_costs();
    for (const double prize : instance_.prizes) gain += prize;
    Sequences packed =
        RoutePool::Pack(pools_, routes, travel_weight, gain, instance_.budget);
    if (packed.empty()) return false;
    Load({.routes = std::move(packed)});
    return true;
  }

 private:
  static constexpr double kStepsARoute = 30;
  static constexpr double kMostRoutes = 5000;

  const Instance& instance_;
  std::span<RoutePool> pools_;
  int member_;
  int packings_ = 0;
  double pooled_cost_ = kInfinity;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_WALKER_H_
