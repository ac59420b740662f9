#include "solvers/order_delivery/wspt.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "solvers/exact/rounding.h"

namespace rondo::order_delivery {
namespace {

// The orders by weighted shortest processing time, with the sums that price a
// change to one of them. No sum is the difference of two others, so a huge
// duration that is taken out leaves no rounding error behind.
class WsptSchedule {
 public:
  // `duration` is by node.
  WsptSchedule(const Instance& instance, const std::vector<double>& duration,
               double return_weight)
      : instance_(instance),
        lengths_(instance.orders()),
        orders_(instance.orders()),
        heads_(orders_.size() + 1),
        tails_(orders_.size() + 1, {.weight = return_weight}) {
    for (int node = 1; node <= instance.jobs(); ++node) {
      lengths_[instance.order_of[node]] += duration[node];
    }
    std::iota(orders_.begin(), orders_.end(), 0);
    std::ranges::stable_sort(orders_, {},
                             [&](int order) { return Key(order); });
    for (int k = 0; k < Size(orders_); ++k) {
      heads_[k + 1] = Join(heads_[k], Whole(orders_[k]));
    }
    for (int k = Size(orders_) - 1; k >= 0; --k) {
      tails_[k] = Join(Whole(orders_[k]), tails_[k + 1]);
    }
  }

  const std::vector<int>& orders() const { return orders_; }
  double cost() const { return tails_[0].cost; }

  // The cost if the schedule begins at `delay`, and the order of this rank is
  // shortened to `length` and moved forward as the rule asks.
  double CostWith(double delay, int rank, double length) const {
    const double weight = instance_.weights[orders_[rank]];
    const std::span<const int> earlier = std::span(orders_).first(rank);
    const auto place =
        std::ranges::lower_bound(earlier, Ratio(length, weight), {},
                                 [&](int order) { return Key(order); }) -
        earlier.begin();
    return delay * tails_[0].weight +
           Join(heads_[rank], tails_[rank + 1]).cost +
           weight * heads_[place].length + length * tails_[place].weight;
  }

 private:
  // Orders done one after another, from time 0.
  struct Summary {
    double length = 0;
    double weight = 0;
    double cost = 0;
  };

  static Summary Join(const Summary& head, const Summary& tail) {
    return {head.length + tail.length, head.weight + tail.weight,
            head.cost + head.length * tail.weight + tail.cost};
  }

  Summary Whole(int order) const {
    const double weight = instance_.weights[order];
    return {lengths_[order], weight, weight * lengths_[order]};
  }

  long double Key(int order) const {
    return Ratio(lengths_[order], instance_.weights[order]);
  }

  const Instance& instance_;
  std::vector<double> lengths_;  // By order.
  std::vector<int> orders_;      // By rank.
  // By rank: the orders before it, and those from it on with the return.
  std::vector<Summary> heads_;
  std::vector<Summary> tails_;
};

// The paper's theorem 1: each job in turn is taken out of its order to be
// first.
int BestFirstJob(const Instance& instance,
                 const std::vector<double>& duration) {
  const WsptSchedule schedule(instance, duration, instance.weights.back());
  int best = 0;
  double least = kInfinity;
  for (int rank = 0; rank < instance.orders(); ++rank) {
    const std::vector<int>& nodes = instance.members[schedule.orders()[rank]];
    std::vector<double> after(nodes.size());
    for (int i = Size(nodes) - 1; i > 0; --i) {
      after[i - 1] = after[i] + duration[nodes[i]];
    }
    double before = 0;
    for (int i = 0; i < Size(nodes); before += duration[nodes[i++]]) {
      const double first_step = instance.TrueStep(0, nodes[i]);
      if (std::isinf(first_step)) continue;
      const double cost =
          schedule.CostWith(first_step, rank, before + after[i]);
      if (cost >= least) continue;
      least = cost;
      best = nodes[i];
    }
  }
  return best;
}

}  // namespace

bool SetupsAreFixed(const Model& model, const Budget* budget) {
  std::map<int, int> counts;
  for (const Job& job : model.jobs) ++counts[job.location];
  const std::vector<std::pair<int, int>> jobs_at(counts.begin(), counts.end());
  const auto agrees = [](std::optional<double>& common, double time) {
    if (!common) common = time;
    return std::isfinite(time) && time == *common;
  };

  const Travel& travel = model.travel;
  std::optional<double> way_home;
  bool can_start = model.jobs.empty();
  for (const auto& [to, jobs] : jobs_at) {
    std::optional<double> setup;
    for (const auto& [from, unused] : jobs_at) {
      if (from == to && jobs == 1) continue;
      if (!agrees(setup, travel.Time(from, to))) return false;
    }
    if (model.return_weight > 0 &&
        !agrees(way_home, travel.Time(to, model.depot))) {
      return false;
    }
    if (budget != nullptr && budget->Spent()) return false;
    can_start |= std::isfinite(travel.Time(model.depot, to));
  }
  return can_start;
}

double WsptCost(const Instance& instance, const std::vector<double>& duration) {
  return WsptSchedule(instance, duration, /*return_weight=*/0).cost();
}

std::vector<int> WsptTour(const Instance& instance) {
  std::vector<double> duration(instance.legs.size());
  for (int node = 1; node <= instance.jobs(); ++node) {
    duration[node] = instance.Step(node % instance.jobs() + 1, node);
  }
  const int first = BestFirstJob(instance, duration);
  duration[first] = 0;
  const WsptSchedule rest(instance, duration, /*return_weight=*/0);
  std::vector<int> nodes = {0, first};
  for (const int order : rest.orders()) {
    for (const int node : instance.members[order]) {
      if (node != first) nodes.push_back(node);
    }
  }
  nodes.push_back(0);
  return nodes;
}

}  // namespace rondo::order_delivery
