#ifndef RONDO_SOLVERS_FLEET_SHORTLIST_H_
#define RONDO_SOLVERS_FLEET_SHORTLIST_H_

#include <algorithm>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/loads.h"
#include "solvers/fleet/pricer.h"
#include "solvers/fleet/routes.h"
#include "solvers/fleet/totals.h"

namespace rondo::fleet {

// A place for a task. The positions are those of the route as it is.
struct Insertion {
  double cost = kInfinity;  // That it adds, with the prices of broken rules.
  int vehicle = kNobody;
  int after = 0;
  int second_after = 0;  // For a shipment's delivery.
  int reload = kNobody;  // A node that comes with a stop.
  Reloading reloading = Reloading::kNone;

  bool found() const { return vehicle != kNobody; }
};

// Changes the halts alone.
void InsertHalts(const Instance& instance, const Insertion& insertion,
                 const Task& task, Route& route);

// Chooses the cheapest among the places that are proposed for one task. Of
// those whose cost is only an estimate, it prices the most promising in full.
class Shortlist {
 public:
  Shortlist(const Instance& instance, const Routes& routes,
            const Prices& prices)
      : instance_(instance),
        routes_(routes),
        prices_(prices),
        pricer_(instance) {}

  // Only places that cost less than `limit` will count. Each seems dearer by a
  // random amount up to `noise`.
  void Begin(const Task& task, double limit, double noise, Random& random);

  const Instance& instance() const { return instance_; }
  const Prices& prices() const { return prices_; }
  const Task& task() const { return *task_; }

  // A place that costs this much is not worth proposing.
  double cutoff() const { return cutoff_; }

  bool has_place() const { return best_.insertion.found(); }

  void Propose(const Insertion& insertion, bool exact);

  // Prices the place in full at once.
  void Try(Insertion insertion, double handicap = 0);

  // The cheapest place so far. Its cost is exact.
  const Insertion& Best();

 private:
  struct Entry {
    Insertion insertion;
    double handicap = 0;  // The noise.

    double score() const { return insertion.cost + handicap; }
  };

  void Keep(const Entry& entry);

  const Instance& instance_;
  const Routes& routes_;
  const Prices& prices_;
  Pricer pricer_;
  Route trial_;

  const Task* task_ = nullptr;
  Random* random_ = nullptr;
  double noise_ = 0;
  Entry best_;
  double cutoff_ = kInfinity;
  std::vector<Entry> estimates_;  // Cheapest first.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SHORTLIST_H_
