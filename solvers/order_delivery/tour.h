#ifndef RONDO_SOLVERS_ORDER_DELIVERY_TOUR_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_TOUR_H_

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solvers/exact/rounding.h"
#include "solvers/order_delivery/instance.h"
#include "solvers/search/move.h"

namespace rondo::order_delivery {

// The order-delivery Sequence. An order's weight sits on its last job, and
// prefix sums summarise any stretch, either way round, in O(1).
//
// With one job an order that prices a move exactly. Otherwise a move may give
// an order a new last job, which can only end later than the old one: the O(1)
// price is then a lower bound, and only moves that pass it are walked through.
class Tour {
 public:
  // `nodes` holds every job, and the depot at both ends.
  Tour(const Instance& instance, std::span<const int> nodes);

  const std::vector<int>& nodes() const { return nodes_; }
  int PositionOf(int node) const { return position_[node]; }
  double cost() const { return cost_; }

  double LegAfter(int position) const {
    return forward().step[position + 1] -
           instance_.service[nodes_[position + 1]];
  }

  // The position of the last job of `order`.
  int CompletionOf(int order) const { return completion_[order]; }

  template <size_t kStretches>
  double Price(const Move<kStretches>& move, double cutoff) const {
    const Sums& sums = forward();
    Summary route = {.duration = sums.time[move.before],
                     .cost = sums.cost[move.before]};
    int at = nodes_[move.before];
    for (const Stretch stretch : move.stretches) {
      route = Join(route, instance_.Step(at, nodes_[stretch.from]),
                   Summarise(stretch));
      at = nodes_[stretch.to];
    }
    const int last = move.after - 1;
    const double delay = route.duration +
                         instance_.Step(at, nodes_[move.after]) -
                         sums.time[move.after];
    double change =
        route.cost - sums.cost[last] + delay * (weight_.back() - weight_[last]);
    if (has_missing_legs_) [[unlikely]] {
      change += Penalty(sums.time.back() + delay) - Penalty(sums.time.back());
    }
    if (change >= cutoff) return change;
    if (BlursGains(weight_.back() * (durations_ + std::abs(delay)), cost_))
        [[unlikely]] {
      trial_ = nodes_;
      rondo::Rearrange(move, trial_, middle_);
      return CostOf(trial_) - CostOf(nodes_);
    }
    if (single_jobs_) return change;
    return change +
           LaterCompletions(move.after, move.stretches, cutoff - change);
  }

  template <size_t kStretches>
  void Apply(const Move<kStretches>& move) {
#ifndef NDEBUG
    const double predicted = cost_ + Price(move, kInfinity);
#endif
    [[maybe_unused]] const double magnitude = Magnitude();
    Rearrange(move.before, move.after, move.stretches);
    assert(std::abs(cost_ - predicted) <= 1e-7 * (magnitude + Magnitude()));
  }

  // Takes the order of `nodes`; the work is in proportion to what differs.
  void Assign(std::span<const int> nodes);

  void Commit();
  void Rollback();

 private:
  // A stretch that starts when its first job ends.
  struct Summary {
    double duration = 0;
    double weight = 0;
    double cost = 0;
  };

  // By position, for one direction of travel. Backwards, step[p] leads from
  // position p to p - 1; forwards, from p - 1 to p.
  struct Sums {
    std::vector<double> step;
    std::vector<double> time;  // The sum of the steps up to here.
    std::vector<double> cost;  // The sum of weight x time up to here.
  };

  const Sums& forward() const { return sums_[0]; }

  Summary Summarise(Stretch stretch) const {
    const Sums& sums = sums_[stretch.reversed() ? directions_ - 1 : 0];
    const int before = std::min(stretch.from, stretch.to) - 1;
    const int last = std::max(stretch.from, stretch.to);
    const double weight = weight_[last] - weight_[before];
    const double origin = sums.time[stretch.from];
    return {.duration = std::abs(sums.time[stretch.to] - origin),
            .weight = weight,
            .cost = std::abs(sums.cost[last] - sums.cost[before] -
                             weight * origin)};
  }

  static Summary Join(const Summary& head, double step, const Summary& tail) {
    const double start = head.duration + step;
    return {.duration = start + tail.duration,
            .weight = head.weight + tail.weight,
            .cost = head.cost + tail.weight * start + tail.cost};
  }

  // A missing leg must cost more than any real route, even where no weight is
  // left to wait for it.
  double Penalty(double duration) const {
    const double missing = std::floor(duration / instance_.missing_time + 0.5);
    return missing * instance_.missing_time * penalty_weight_;
  }

  // What the O(1) price leaves out, or any value from `enough` up.
  double LaterCompletions(int after, std::span<const Stretch> stretches,
                          double enough) const;

  void Rearrange(int before, int after, std::span<const Stretch> stretches);
  void Overwrite(int before, int after, std::span<const int> nodes);
  void Link(int position);
  // Brings all else in line with new nodes and steps between two positions.
  void Refresh(int before, int after);
  // Sums the steps between two positions, and shifts the sums behind them.
  void AddUp(Sums& sums, int before, int after);
  // From the steps themselves, in O(n).
  double CostOf(std::span<const int> nodes) const;
  // The size of the sums that a price is made of.
  double Magnitude() const;

  const Instance& instance_;
  const bool single_jobs_;
  const bool has_missing_legs_;
  const double penalty_weight_;
  const int directions_;  // 1 if a stretch takes as long backwards.

  std::vector<int> nodes_;
  std::vector<int> position_;    // By node.
  std::vector<int> completion_;  // By order.
  std::vector<double> weight_;   // By position: the weight completed so far.
  std::array<Sums, 2> sums_;
  double cost_ = 0;
  double durations_ = 0;  // Of the route forwards and backwards together.
  int shifts_ = 0;        // Since the sums were last computed afresh.

  // The last commit, which differs only strictly between these positions.
  std::vector<int> committed_;
  int changed_after_ = 0;
  int changed_before_ = 0;

  // Scratch space.
  std::vector<int> old_nodes_;
  std::array<std::vector<double>, 2> old_steps_;
  struct LastSeen {
    uint64_t walk = 0;
    double time = 0;
  };
  mutable std::vector<LastSeen> last_seen_;  // By order.
  mutable uint64_t walk_ = 0;
  mutable std::vector<int> trial_;
  mutable std::vector<int> middle_;
};

static_assert(Sequence<Tour>);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_TOUR_H_
