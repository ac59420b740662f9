#ifndef RONDO_SOLVERS_FLEET_POLICY_SETUP_H_
#define RONDO_SOLVERS_FLEET_POLICY_SETUP_H_

#include <vector>

#include "solvers/core/run.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/fleet/policy.h"
#include "solvers/fleet/problem.h"
#include "solvers/search/neighbours.h"

namespace rondo::fleet {

// What the engine knows of a policy's problem: the places, the prizes and the
// neighbours. All walkers share it.
class PolicySetup {
 public:
  template <Policy P>
  PolicySetup(const P& policy, const Neighbours& near, const Style& style,
              Run& run)
      : neighbours(near),
        problem(Describe(policy, style)),
        instance(problem, run),
        neighbourhood(instance, near) {}

  const Neighbours& neighbours;
  const Problem problem;
  const Instance instance;
  const Neighbourhood neighbourhood;

 private:
  template <Policy P>
  static Problem Describe(const P& policy, const Style& style) {
    const std::vector<int>& locations = policy.legs().locations();
    Problem described = {.travels = {&policy.legs().travel()},
                         .calls = policy.stops(),
                         .has_own_rules = true,
                         .style = style};
    for (int stop = 0; stop < policy.stops(); ++stop) {
      described.nodes.push_back({.location = locations[stop], .task = stop});
      described.tasks.push_back({.first = stop, .penalty = policy.Prize(stop)});
    }
    for (const typename P::Route& route : policy.EmptyRoutes()) {
      described.type_of.push_back(Size(described.types));
      described.types.push_back({.start = locations[route.nodes.front()],
                                 .end = locations[route.nodes.back()]});
    }
    return described;
  }
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_POLICY_SETUP_H_
