#ifndef RONDO_SOLVERS_FLEET_POLICY_H_
#define RONDO_SOLVERS_FLEET_POLICY_H_

#include <cmath>
#include <concepts>
#include <utility>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/hooks.h"
#include "solvers/fleet/route.h"
#include "solvers/search/fleet.h"
#include "solvers/search/legs.h"

namespace rondo::fleet {

// A problem that prices its routes itself, and whose stops each go on one route
// or none. A stop that must be served is one with a very large prize.
template <typename P>
concept Policy =
    RoutePolicy<P> &&
    requires(P policy, const typename P::Route route, const Sequences sequences,
             std::vector<int> list, int stop, double cost, Random& random) {
      // Between its nodes.
      { policy.legs() } -> std::same_as<const Legs&>;
      // What it costs to leave the stop out.
      { policy.Prize(stop) } -> std::same_as<double>;
      // The cheapest place if one costs less than `cost`. It may overlook a
      // few at random.
      { policy.Cheapest(route, stop, cost, random) } -> std::same_as<Gap>;
      // Sorts stops into the order in which they are inserted.
      policy.Order(list, random);
      // The objective, of the routes' costs and the prizes lost.
      { policy.Score(cost, cost) } -> std::same_as<double>;
      { policy.ToPlan(sequences) } -> std::same_as<Plan>;
    };

// A policy as the engine's hook. Stop i is call i and task i, and each vehicle
// has a type of its own. The policy's route is in the notes of the engine's.
template <Policy P>
class PolicyRules final : public OwnRules {
 public:
  explicit PolicyRules(P policy)
      : policy_(std::move(policy)), empty_(policy_.EmptyRoutes()) {}

  P& policy() { return policy_; }
  const P& policy() const { return policy_; }

  static const typename P::Route& Of(const Route& route) {
    return route.notes.As<Kept>().route;
  }

  void Update(Route& route, int before, int after) override {
    if (route.notes.empty() || route.notes.As<Kept>().type != route.type)
      route.notes.Set(Kept{route.type, empty_[route.type]});
    typename P::Route& own = route.notes.As<Kept>().route;
    std::vector<int>& nodes = own.nodes;
    const auto first = nodes.begin() + before + 1;
    if (const int growth = Size(route.halts) - Size(nodes); growth > 0) {
      nodes.insert(first, growth, kNobody);
    } else {
      nodes.erase(first, first - growth);
    }
    for (int p = before + 1; p < after; ++p) nodes[p] = route.halts[p].node;
    policy_.Update(own);
    route.broken = std::isinf(own.cost);
    route.cost = route.broken ? 0 : own.cost;
  }

  Gap Cheapest(const Route& route, int call, double cutoff,
               Random& random) override {
    return policy_.Cheapest(Of(route), call, cutoff, random);
  }

  int InTheWay(const Route& route, int call, Random& random) override {
    if constexpr (requires { policy_.InTheWay(Of(route), call, random); })
      return policy_.InTheWay(Of(route), call, random);
    return kNobody;
  }

  void Order(std::vector<int>& tasks, Random& random) override {
    policy_.Order(tasks, random);
  }

 private:
  struct Kept {
    int type = 0;
    typename P::Route route;
  };

  P policy_;
  const std::vector<typename P::Route> empty_;  // By type.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_POLICY_H_
