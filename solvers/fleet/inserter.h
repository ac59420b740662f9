#ifndef RONDO_SOLVERS_FLEET_INSERTER_H_
#define RONDO_SOLVERS_FLEET_INSERTER_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/fleet/routes.h"
#include "solvers/fleet/shipments.h"
#include "solvers/fleet/shortlist.h"

namespace rondo::fleet {

// Finds a cheap place for a task, by trying the few routes that are likely to
// have one: those of its neighbours, those that the step has changed, and a
// spare vehicle of each type that starts nearby. In a small fleet, and under a
// problem's own rules, it tries all.
class Inserter {
 public:
  struct Terms {
    double limit = kInfinity;  // A place must cost less.
    double dear = 0;           // From this cost on, more routes are tried.
    bool widens = true;        // Otherwise they are only tried by chance.
    double noise = 0;
    bool opens_vehicles = true;
    bool thorough = false;  // Try every route before giving up.
    int day = 0;
  };

  Inserter(const Instance& instance, const Neighbourhood& neighbourhood,
           Routes& routes, const Prices& prices);

  // The task must be in hand.
  Insertion Cheapest(int task, const Terms& terms, Random& random);

  // The same on one given route.
  Insertion CheapestOn(int vehicle, int task, Random& random);

  // Any place on any route of a single day that may serve the task, whatever
  // rule it breaks. Its cost is not known.
  Insertion Anywhere(int task, Random& random) const;

  void Insert(int task, const Insertion& insertion);

 private:
  Insertion CheapestByOwnRules(int call, double limit, Random& random);
  void Begin(int task, const Terms& terms, Random& random);
  void TryUsed(const Terms& terms);
  void TrySpares(int day);
  void TryRoutesNear(int call, int day);
  void TrySample(int most, const Terms& terms, Random& random);
  void Try(int vehicle);
  void Scan(int vehicle, double surcharge);
  void TryToMend(int vehicle);
  const Insertion& Settle();

  // Whether the vehicle is new to this search. kNobody never is.
  bool Notice(int vehicle) {
    return std::exchange(noticed_[vehicle - kNobody], search_) != search_;
  }

  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  Routes& routes_;
  const Prices& prices_;
  Shortlist shortlist_;
  ShipmentSweep sweep_;

  int64_t search_ = 0;
  std::vector<int64_t> noticed_;
  std::vector<int> near_;
  // Routes that the task would overload, with the price of that. They wait for
  // the others, after which most cost too much whatever the place.
  std::vector<std::pair<int, double>> overloaded_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_INSERTER_H_
