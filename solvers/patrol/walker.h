#ifndef RONDO_SOLVERS_PATROL_WALKER_H_
#define RONDO_SOLVERS_PATROL_WALKER_H_

#include <cstdint>
#include <vector>

#include "solvers/core/run.h"
#include "solvers/patrol/policy.h"
#include "solvers/search/fleet.h"
#include "solvers/search/neighbours.h"
#include "solvers/search/sort_by_key.h"

namespace rondo::patrol {

// Ruin and recreate over cycles. Costs are in servers, or in average profits.
class CycleWalker {
 public:
  using Solution = FleetSolution;

  CycleWalker(const Model& model, const Legs& legs,
              const Neighbours& neighbours, int routes, const Budget& budget);

  // The fleet refers to the policy.
  CycleWalker(const CycleWalker&) = delete;
  CycleWalker& operator=(const CycleWalker&) = delete;

  double cost() const { return now_.cost; }
  double score() const { return now_.score; }

  // Keeps the cycles of `initial`, which may be null, as far as they are sound,
  // adds what fits, and offers the result.
  Solution Build(const Plan* initial, Run& run);

  void Step(Random& random, double threshold);
  void Commit();
  void Rollback();
  void Load(const Solution& solution);
  void Save(Solution& solution) const;
  static Plan ToPlan(const Solution& solution) {
    return rondo::ToPlan(solution.routes);
  }

 private:
  struct Costs {
    double cost = 0;
    double score = 0;
  };

  Costs Count() const;
  void Remove(int site);
  // Removes sites until the route keeps the gaps of the others.
  void Repair(int route);
  // Drops repeated visits that the route can do without.
  void Thin(int route, Random& random);
  void Order(Random& random);
  void Place(int site, Random& random);

  const Model& model_;
  const Neighbours& neighbours_;
  const Budget& budget_;
  Policy policy_;
  Fleet<Policy> fleet_;
  double mean_profit_ = 0;
  double mean_gap_ = 0;
  Costs now_;
  Costs committed_;
  std::vector<int> waiting_;
  std::vector<int> near_routes_;
  Policy::Route trial_;
  std::vector<int> best_;
  KeySorter sort_;
};

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_WALKER_H_
