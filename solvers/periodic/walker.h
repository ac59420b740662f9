#ifndef RONDO_SOLVERS_PERIODIC_WALKER_H_
#define RONDO_SOLVERS_PERIODIC_WALKER_H_

#include <vector>

#include "solvers/core/run.h"
#include "solvers/periodic/inserter.h"
#include "solvers/periodic/patterns.h"
#include "solvers/periodic/policy.h"
#include "solvers/periodic/unloader.h"
#include "solvers/search/adaptive_price.h"
#include "solvers/search/division.h"
#include "solvers/search/fleet_walker.h"
#include "solvers/search/neighbours.h"
#include "solvers/search/sort_by_key.h"
#include "solvers/search/string_removal.h"

namespace rondo::periodic {

// Ruin and recreate over days, routes and unloadings together. Every customer
// is always on the days of a pattern; loads and times may pass their limits.
class RoundsWalker {
 public:
  using Solution = FleetSolution;

  RoundsWalker(const Instance& instance, const Neighbours& neighbours,
               const Budget& budget);

  // Its parts refer to each other.
  RoundsWalker(const RoundsWalker&) = delete;
  RoundsWalker& operator=(const RoundsWalker&) = delete;

  double cost() const { return Cost(now_); }
  double score() const;
  double distance() const { return now_.distance; }

  // Keeps what it can of `initial`, which may be null, adds the rest, and
  // offers the result, unless that is long and the solve is overdue.
  Solution Build(const Plan* initial, Run& run);

  // Whether a plan that is found now could still be offered in time.
  bool HasTimeForAPlan() const;

  void Restart(Random& random);
  void Step(Random& random, double threshold);
  void Commit();
  void Rollback();
  void Load(const Solution& solution);
  void Save(Solution& solution) const;
  // Only for a problem of one day, whose routes are independent.
  std::vector<Part> Divide(const Solution& solution, int count,
                           Random& random) const;
  void LoadPart(const Solution& solution, const Part& part);
  Plan ToPlan(const Solution& solution) const;

 private:
  struct Totals {
    double distance = 0;
    double overload = 0;
    double overtime = 0;
  };

  // A customer that waits for a place on a day, or for a whole pattern.
  struct Wanted {
    int customer = 0;
    int day = kNobody;
  };

  double Cost(const Totals& totals) const {
    return totals.distance + prices_.load * totals.overload +
           prices_.time * totals.overtime;
  }
  double Cost(const Round& round) const {
    return Cost(Totals{round.cost, round.overload, round.overtime});
  }
  Totals Count() const;
  void Adapt();

  // Gives all that wait a pattern, in their order.
  void ServeWaiting(Random& random);
  void Reroute(int day, Random& random);
  void Ruin(Random& random);
  void RemoveStrings(StringRemoval<Policy>& removal, int centre, int day,
                     Random& random);
  void Release(int customer);
  void ReleaseWaiting();
  void Order(Random& random);
  // False if it gave up, because the cost has passed `threshold` or the
  // budget is spent.
  bool Recreate(Random& random, double threshold);
  // Both return what they add to the cost.
  double ChoosePattern(int customer, Random& random);
  double Insert(const Insertion& insertion);
  void Scatter(int customer, Sequences& routes) const;

  const Instance& instance_;
  const Neighbours& neighbours_;
  const Budget& budget_;
  Policy policy_;
  Fleet<Policy> fleet_;
  // Those that the search works on: all, or those of a part.
  std::vector<int> vehicles_;
  std::vector<int> customers_;
  Prices prices_;
  AdaptivePrice load_price_;
  AdaptivePrice time_price_;
  StringRemoval<Policy> within_a_day_;
  StringRemoval<Policy> across_days_;
  Inserter inserter_;
  Unloader unloader_;
  PatternChooser chooser_;
  KeySorter sort_;
  Totals now_;
  Totals committed_;
  int shunned_day_ = kNobody;

  std::vector<Wanted> waiting_;
  std::vector<int> order_;  // Of `waiting_`.
  std::vector<int> removed_;
  std::vector<Insertion> places_;  // By day.
  std::vector<double> day_costs_;
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_WALKER_H_
