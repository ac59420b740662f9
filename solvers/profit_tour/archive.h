#ifndef RONDO_SOLVERS_PROFIT_TOUR_ARCHIVE_H_
#define RONDO_SOLVERS_PROFIT_TOUR_ARCHIVE_H_

#include <map>
#include <span>
#include <vector>

#include "solvers/exact/pareto_paths.h"

namespace rondo::profit_tour {

// The tours seen so far that no other beats in both cost and profit.
class Archive {
 public:
  // It holds the empty tour. A tour must earn more than `growth` times what a
  // cheaper one does to be let in.
  explicit Archive(double growth) : growth_(growth), tours_{{0, {}}} {}

  // Whether it was let in.
  bool Add(Tradeoff point, std::span<const int> stops);
  bool AddAll(const Archive& other);

  double most_cost() const { return tours_.rbegin()->first; }

  // The stops of the tour that earns most within `cost`.
  const std::vector<int>& Within(double cost) const {
    return std::prev(tours_.upper_bound(cost))->second.stops;
  }

  // Valid until the archive changes.
  Front ToFront() const;

 private:
  struct Tour {
    double profit = 0;
    std::vector<int> stops;
  };

  double growth_;
  std::map<double, Tour> tours_;  // By cost.
};

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_ARCHIVE_H_
