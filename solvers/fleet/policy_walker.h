#ifndef RONDO_SOLVERS_FLEET_POLICY_WALKER_H_
#define RONDO_SOLVERS_FLEET_POLICY_WALKER_H_

#include <span>
#include <utility>
#include <vector>

#include "solvers/core/run.h"
#include "solvers/fleet/policy.h"
#include "solvers/fleet/policy_setup.h"
#include "solvers/fleet/resequencer.h"
#include "solvers/fleet/walker.h"

namespace rondo::fleet {

// The engine's walker with a policy's rules, in the form that the Annealer and
// the Breeder drive. If the policy can price a new order, the routes that a
// step has changed are then improved in themselves.
template <Policy P>
class PolicyWalker {
 public:
  using Solution = FleetSolution;

  PolicyWalker(P policy, const PolicySetup& setup, const Budget& budget,
               Resequencing resequencing = {})
      : instance_(setup.instance),
        budget_(budget),
        resequencing_(resequencing),
        rules_(std::move(policy)),
        walker_(setup.instance, setup.neighbourhood, budget, Random(0),
                {.own_rules = &rules_}),
        resequencer_(rules_.policy(), walker_.routes(), setup.neighbours) {
    // The engine's tuned costs mean nothing to a policy.
    walker_.tariff().SetLeg(0);
    Load({.routes = Sequences(vehicles())});
  }

  int stops() const { return instance_.tasks(); }
  int vehicles() const { return instance_.vehicles(); }
  const typename P::Route& route(int vehicle) const {
    return PolicyRules<P>::Of(walker_.routes()[vehicle]);
  }

  double route_costs() const {
    const Totals& totals = walker_.routes().totals();
    return totals.broken > 0 ? kInfinity : totals.route_costs;
  }
  double lost_prizes() const { return walker_.routes().totals().penalties; }
  double cost() const { return route_costs() + lost_prizes(); }
  double score() const {
    return rules_.policy().Score(route_costs(), lost_prizes());
  }

  // From now on, a stop is inserted if that costs less than this many times its
  // prize.
  void SetPrizeWeight(double weight) {
    walker_.tariff().SetPenaltyWeight(weight);
  }

  // Loads as much of `routes` as keeps the rules, then serves whatever else
  // fits and pays, and offers the result.
  Solution Build(const Sequences& routes, Run& run) {
    Solution solution = {.routes = routes};
    Load(solution);
    walker_.random() = run.MakeRandom(0);
    walker_.Fill(/*hardest_first=*/true);
    Save(solution);
    run.Offer(ToPlan(solution));
    if constexpr (SequencePolicy<P>) {
      resequencer_.Improve(budget_);
      walker_.routes().RestorePrecision();
      Save(solution);
      run.Offer(ToPlan(solution));
    }
    Commit();
    return solution;
  }

  // Builds a new plan around the first routes in `seeds`.
  void Restart(Random& random, Sequences seeds = {}) {
    seeds.resize(vehicles());
    Load({.routes = std::move(seeds)});
    walker_.random() = Random(random.Bits());
    walker_.Fill(/*hardest_first=*/false);
    Commit();
  }

  void Step(Random& random, double threshold) {
    if constexpr (SequencePolicy<P>) {
      if (!Resequence(random, threshold)) {
        RuinAndRecreate(random);
        resequencer_.Improve(budget_);
      }
      walker_.routes().RestorePrecision();
    } else {
      RuinAndRecreate(random);
    }
  }

  bool IsAbsent(int stop) const { return walker_.routes().IsAbsent(stop); }

  // A step of the caller's own. It puts `stops` in place of what lies strictly
  // between two positions of a route. Each was there, or is absent.
  void Replace(int vehicle, int before, int after, std::span<const int> stops) {
    Routes& routes = walker_.routes();
    const std::vector<int>& old = route(vehicle).nodes;
    for (int p = before + 1; p < after; ++p) routes.LeaveOut(old[p]);
    for (const int stop : stops) routes.Reconsider(stop);
    nodes_.assign(old.begin() + 1, old.begin() + before + 1);
    nodes_.insert(nodes_.end(), stops.begin(), stops.end());
    nodes_.insert(nodes_.end(), old.begin() + after, old.end() - 1);
    routes.Edit(vehicle, [&](Route& own) { own.SetNodes(instance_, nodes_); });
    routes.RestorePrecision();
  }

  void Commit() { walker_.routes().Commit(); }
  void Rollback() { walker_.routes().Rollback(); }

  void Load(const Solution& solution) {
    walker_.Load(solution.routes, WholePlan(instance_, solution.routes),
                 Mode::kStrict);
  }

  void Save(Solution& solution) const {
    walker_.routes().Save(solution.routes);
    solution.cost = cost();
    solution.score = score();
  }

  Plan ToPlan(const Solution& solution) {
    return rules_.policy().ToPlan(solution.routes);
  }

 private:
  // A step that costs too much may yet have the best score, or find a better
  // order, so only the end of the budget makes it give up.
  void RuinAndRecreate(Random& random) {
    walker_.random() = Random(random.Bits());
    if (!walker_.RuinAndRecreate({.cost = kInfinity})) Rollback();
  }

  bool Resequence(Random& random, double threshold) {
    const int stop = random.Below(stops());
    if (random.Chance(resequencing_.shift_chance))
      return resequencer_.Shift(stop, threshold - cost(), random);
    return random.Chance(resequencing_.bridge_chance) &&
           resequencer_.Kick(stop, random, budget_);
  }

  const Instance& instance_;
  const Budget& budget_;
  const Resequencing resequencing_;
  PolicyRules<P> rules_;
  Walker walker_;
  Resequencer<P> resequencer_;
  std::vector<int> nodes_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_POLICY_WALKER_H_
