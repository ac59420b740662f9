#ifndef RONDO_SOLVERS_PROFIT_TOUR_POLICY_H_
#define RONDO_SOLVERS_PROFIT_TOUR_POLICY_H_

#include <span>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/exact/rounding.h"
#include "solvers/profit_tour/model.h"
#include "solvers/search/fleet.h"
#include "solvers/search/legs.h"
#include "solvers/search/move.h"
#include "solvers/search/neighbours.h"
#include "solvers/search/sort_by_key.h"

namespace rondo::profit_tour {

// One tour whose cost is its distance, as a fleet::SequencePolicy.
// Here stop i is customer i, and the depot is last.
class Policy {
 public:
  struct Route {
    std::vector<int> nodes;
    double cost = 0;
    double profit = 0;
    // By position: the distance so far, and the same with each leg backwards.
    std::vector<double> ahead;
    std::vector<double> back;
    std::vector<int> positions;  // By node; stale for those that have left.
  };

  static constexpr bool kCostIsLength = true;

  Policy(const Model& model, const Legs& legs, const Neighbours& neighbours)
      : model_(model),
        legs_(legs),
        neighbours_(neighbours),
        known_(legs.size()) {}

  int stops() const { return model_.customers(); }
  const Legs& legs() const { return legs_; }
  double Prize(int stop) const { return model_.profits[stop + 1]; }
  static double Score(double routes, double prizes) { return routes + prizes; }
  static Plan ToPlan(const Sequences& routes) { return rondo::ToPlan(routes); }

  std::vector<Route> EmptyRoutes() const {
    return {{.nodes = {stops(), stops()},
             .positions = std::vector<int>(legs_.size())}};
  }
  void Update(Route& route);
  Gap Cheapest(const Route& route, int stop, double cutoff, Random& random);
  void Order(std::vector<int>& stops, Random& random);

  template <size_t kStretches>
  double Price(const Route& route, const Move<kStretches>& move,
               double cutoff) {
    const std::vector<double>& back =
        legs_.symmetric() ? route.ahead : route.back;
    double change = route.ahead[move.before] - route.ahead[move.after];
    int at = route.nodes[move.before];
    for (const Stretch stretch : move.stretches) {
      change += legs_(at, route.nodes[stretch.from]) +
                (stretch.reversed()
                     ? back[stretch.from] - back[stretch.to]
                     : route.ahead[stretch.to] - route.ahead[stretch.from]);
      at = route.nodes[stretch.to];
    }
    change += legs_(at, route.nodes[move.after]);
    if (change >= cutoff || !BlursGains(back.back(), route.cost)) return change;
    Unroll(move, route.nodes, middle_);
    return Walk(route, move.before, middle_, move.after);
  }

 private:
  // The leg that last left a node. Unlike the table, these fit the cache.
  struct Leg {
    int to = kNobody;
    double distance = 0;
  };

  // The change in distance with `middle` in place of what lies strictly between
  // two positions.
  double Walk(const Route& route, int before, std::span<const int> middle,
              int after) const;

  const Model& model_;
  const Legs& legs_;
  const Neighbours& neighbours_;
  std::vector<Leg> known_;
  KeySorter sort_;
  std::vector<int> middle_;
};

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_POLICY_H_
