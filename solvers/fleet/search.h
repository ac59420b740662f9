#ifndef RONDO_SOLVERS_FLEET_SEARCH_H_
#define RONDO_SOLVERS_FLEET_SEARCH_H_

#include <limits>

#include "solvers/core/run.h"
#include "solvers/fleet/crew.h"
#include "solvers/fleet/hooks.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/fleet/problem.h"

namespace rondo::fleet {

// The search for one problem. It passes each better plan to `offer`. A plan
// breaks a rule only if its locked calls do, but it may leave tasks out. If
// that makes it of no use, the search also offers plans that break rules
// instead.
class Search {
 public:
  Search(const Problem& problem, Run& run, Offer offer,
         const MakeHooks& make_hooks = nullptr);

  // Makes a first plan. `start` may be null. Its routes may break any rule but
  // these: each begins with its locked calls, serves only tasks that it may,
  // holds both ends of a shipment in order, and has only its own reloads. No
  // call occurs twice on a day, and each task is on a whole pattern or on none.
  void Begin(const Sequences* start);

  // Goes on until the run's budget is spent, or for `most_rounds`.
  void Improve(int most_rounds = std::numeric_limits<int>::max());

 private:
  Run& run_;
  const Instance instance_;
  const Neighbourhood neighbourhood_;
  Crew crew_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SEARCH_H_
