#ifndef RONDO_SOLVERS_PERIODIC_INSERTER_H_
#define RONDO_SOLVERS_PERIODIC_INSERTER_H_

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "solvers/core/plan.h"
#include "solvers/core/random.h"
#include "solvers/periodic/policy.h"
#include "solvers/search/fleet.h"
#include "solvers/search/neighbours.h"

namespace rondo::periodic {

// A place for a customer, and what it adds to the cost, penalties included.
struct Insertion {
  double cost = kInfinity;
  int route = kNobody;
  int after = 0;  // A position.
  // The customer; or the customer and a new unloading, in either order.
  std::array<int, 2> nodes = {kNobody, kNobody};
  double detour = 0;  // The part of the cost that is distance.
};

// Finds the cheapest place for a customer on a day, in O(1) a position.
class Inserter {
 public:
  // It uses no idle vehicle but those of `vehicles`.
  Inserter(const Instance& instance, const Neighbours& neighbours,
           const Fleet<Policy>& fleet, const std::vector<int>& vehicles,
           const Prices& prices)
      : instance_(instance),
        neighbours_(neighbours),
        fleet_(fleet),
        vehicles_(vehicles),
        prices_(prices),
        tried_(instance.vehicles()) {}

  // The calls that follow are about this customer.
  void Select(int customer);

  // From now on, each place seems dearer by up to this much.
  void SetNoise(double noise) { noise_ = noise; }

  // Whether a cost is just what the place adds to its route's own. Otherwise
  // only the detour is.
  bool IsExact() const {
    return noise_ == 0 && !instance_.has_facilities() &&
           !instance_.has_total_limits;
  }

  // There always is a place. It may overlook a few at random, and in a large
  // fleet the distant routes if a near one has a cheap place.
  Insertion Cheapest(int day, Random& random);

 private:
  // By node: the leg to the customer, and the leg from it.
  struct Spokes {
    void Select(const Legs& legs, int customer);
    void Compute(const Legs& legs, int customer, int node);

    const double* in = nullptr;
    const double* out = nullptr;
    std::vector<double> computed;
  };

  // Without a table, they are known only for the route that is scanned.
  void ComputeSpokes(const Round& round);
  void TryNear(int day, Random& random);
  void Try(int route, int vehicle, Random& random);
  void ScanOverloaded(Random& random);
  void Scan(int route, double surcharge, Random& random);
  void ScanInTime(int route, double surcharge, Random& random);
  void ScanTrips(int route, Random& random);
  // `surcharge` is all but the detour and the price of the route's time.
  void Consider(int route, int after, std::array<int, 2> nodes, double detour,
                double surcharge, Random& random);
  double AddedOvertime(int route, int after, std::array<int, 2> nodes) const;

  const Instance& instance_;
  const Neighbours& neighbours_;
  const Fleet<Policy>& fleet_;
  const std::vector<int>& vehicles_;
  const Prices& prices_;
  double noise_ = 0;
  int customer_ = 0;
  Spokes distances_;
  Spokes times_;  // Only where they differ.
  int64_t call_ = 0;
  std::vector<int64_t> tried_;  // By vehicle: the last call that did.
  std::vector<std::pair<double, int>> overloaded_;
  Insertion best_;
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_INSERTER_H_
