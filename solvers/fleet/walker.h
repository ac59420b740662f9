#ifndef RONDO_SOLVERS_FLEET_WALKER_H_
#define RONDO_SOLVERS_FLEET_WALKER_H_

#include <cstdint>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/random.h"
#include "solvers/fleet/absences.h"
#include "solvers/fleet/fault_price.h"
#include "solvers/fleet/inserter.h"
#include "solvers/fleet/ordering.h"
#include "solvers/fleet/removal.h"
#include "solvers/fleet/rewiring.h"
#include "solvers/fleet/routes.h"

namespace rondo::fleet {

enum class Mode : uint8_t {
  // Every plan keeps every rule.
  kStrict,
  // Overloads and missing legs are allowed at a price, which lets the search
  // pass between plans that are far apart otherwise.
  kRelaxed,
  // Strict, and all that counts is to serve the required tasks. A step may
  // leave one out if it serves another that has been out more often.
  kSqueeze,
  // The same without using any further vehicle.
  kSqueezeUsed,
};

// One thread's way through the plans: each step ruins a small part of the plan,
// recreates it, and is then kept or undone.
class Walker {
 public:
  Walker(const Instance& instance, const Neighbourhood& neighbourhood,
         const Budget& budget, Random random);

  // `leg` is the cost of a mean leg, which is the unit of all tuned costs.
  void SetScale(double leg);

  // From 1 while the search is hot down to 0. A lenient search keeps more
  // overloads, and serves optional tasks that do not quite pay: it is far
  // easier to drop a route of those later than to start one.
  void SetLeniency(double leniency);

  // The largest share by which a step moves the price of a fault.
  void SetPricePace(double pace) { price_pace_ = pace; }

  // The loaded plan is also the best so far.
  void Load(const Sequences& sequences, const Region& region, Mode mode);

  // Removes what breaks a rule, and then inserts all tasks that it can.
  void Complete(bool hardest_first);

  // Leaves out the tasks of one route.
  void Dissolve(int vehicle);

  // A step that costs `temperature` more is kept with probability 1/e.
  void Step(double temperature);

  const Routes& routes() const { return routes_; }
  Rank guide() const { return prices_.Guide(routes_.totals()); }
  Random& random() { return random_; }

  // Only the routes of the region mean anything.
  const Sequences& best() const { return best_; }
  const Rank& best_rank() const { return best_rank_; }

 private:
  bool squeezing() const { return mode_ >= Mode::kSqueeze; }
  int ChooseCentre();
  void Ruin();

  // Returns false if it gives up, because the plan is sure to be worse than
  // `bar`.
  bool Recreate(const Rank& bar);
  bool OpenVehicle(int task);
  bool Accepts(const Rank& bar) const;
  void NoteIfBest();
  void AdaptPrices();
  void SetPrices();

  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  const Budget& budget_;
  Random random_;
  Mode mode_ = Mode::kStrict;
  double leg_ = 1;
  double mean_demand_ = 1;
  double leniency_ = 0;
  double price_pace_ = 0;
  FaultPrice overload_legs_;
  FaultPrice missing_legs_;
  Prices prices_;
  Routes routes_;
  Removal removal_;
  Rewiring rewiring_;
  Ordering ordering_;
  Inserter inserter_;

  Sequences best_;
  Rank best_rank_;

  Absences absences_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_WALKER_H_
