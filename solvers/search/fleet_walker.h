#ifndef RONDO_SOLVERS_SEARCH_FLEET_WALKER_H_
#define RONDO_SOLVERS_SEARCH_FLEET_WALKER_H_

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/core/random.h"
#include "solvers/core/run.h"
#include "solvers/search/fleet.h"
#include "solvers/search/neighbours.h"
#include "solvers/search/overdue.h"
#include "solvers/search/resequencer.h"
#include "solvers/search/string_removal.h"

namespace rondo {

// A problem whose stops each go on one route or none. A stop that must be
// served is one with a very large prize.
template <typename P>
concept FleetPolicy =
    RoutePolicy<P> &&
    requires(P policy, const typename P::Route route, const Sequences sequences,
             std::vector<int> list, int stop, double cost, Random& random) {
      // What it costs to leave the stop out.
      { policy.Prize(stop) } -> std::same_as<double>;
      // The cheapest place if one costs less than `cost`. It may overlook a
      // few at random.
      { policy.Cheapest(route, stop, cost, random) } -> std::same_as<Gap>;
      // Sorts stops into the order in which they are inserted.
      policy.Order(list, random);
      // The objective, of the routes' costs and the prizes lost.
      { policy.Score(cost, cost) } -> std::same_as<double>;
      { policy.ToPlan(sequences) } -> std::same_as<Plan>;
    };

// A policy that knows a position whose stop keeps another out, or kNobody.
template <typename P>
concept KnowsObstacles = requires(P policy, const typename P::Route route,
                                  int stop, Random& random) {
  { policy.InTheWay(route, stop, random) } -> std::same_as<int>;
};

struct FleetSolution {
  Sequences routes;
  double cost = kInfinity;
  double score = kInfinity;
};

// Ruin and recreate: takes out some strings, and puts their stops and some
// unserved ones where each is cheapest. If the policy can price a new order,
// the changed routes are then improved in themselves.
template <FleetPolicy P>
class FleetWalker {
 public:
  using Solution = FleetSolution;

  FleetWalker(P policy, const Neighbours& neighbours, RuinShape shape,
              const Budget& budget)
      : policy_(std::move(policy)),
        neighbours_(neighbours),
        budget_(budget),
        fleet_(policy_),
        removal_(fleet_, neighbours, shape),
        resequencer_(policy_, fleet_, neighbours),
        shape_(shape),
        listed_(policy_.stops()) {
    Load({.routes = Sequences(fleet_.size())});
  }

  // The fleet refers to the policy.
  FleetWalker(const FleetWalker&) = delete;
  FleetWalker& operator=(const FleetWalker&) = delete;

  const Fleet<P>& fleet() const { return fleet_; }
  double cost() const { return now_.routes + now_.prizes; }
  double score() const { return policy_.Score(now_.routes, now_.prizes); }

  // Loads as much of `routes` as keeps the rules, then serves whatever else
  // fits and pays, and offers the result.
  Solution Build(const Sequences& routes, Run& run) {
    Random random = run.MakeRandom(0);
    fleet_.Load(routes);
    for (int route = 0; route < fleet_.size(); ++route) {
      if (std::isinf(fleet_[route].cost)) Salvage(route, routes[route], random);
    }
    Recount();
    waiting_ = unserved_;
    policy_.Order(waiting_, random);
    Recreate(random);
    Recount();
    Solution solution;
    Save(solution);
    run.Offer(ToPlan(solution));
    if constexpr (SequencePolicy<P>) {
      resequencer_.Improve(budget_);
      Recount();
      Save(solution);
      run.Offer(ToPlan(solution));
    }
    fleet_.Commit();
    return solution;
  }

  void Restart(Random& random, Sequences seeds = {}) {
    seeds.resize(fleet_.size());
    Load({.routes = std::move(seeds)});
    waiting_ = unserved_;
    random.Shuffle(waiting_);
    Recreate(random);
    fleet_.Commit();
    Recount();
  }

  void Step(Random& random, double threshold) {
    removed_.clear();
    if (!Resequence(random, threshold)) RuinAndRecreate(random);

    now_ = {.routes = fleet_.cost()};
    next_unserved_.clear();
    for (const std::vector<int>* stops : {&unserved_, &removed_}) {
      for (const int stop : *stops) {
        if (fleet_.RouteOf(stop) != kNobody) continue;
        next_unserved_.push_back(stop);
        now_.prizes += policy_.Prize(stop);
      }
    }
  }

  void Commit() {
    fleet_.Commit();
    unserved_.swap(next_unserved_);
    committed_ = now_;
  }

  void Rollback() {
    fleet_.Rollback();
    now_ = committed_;
  }

  void Load(const Solution& solution) {
    fleet_.Load(solution.routes);
    Recount();
  }

  void Save(Solution& solution) const {
    fleet_.Save(solution.routes);
    solution.cost = cost();
    solution.score = score();
  }

  Plan ToPlan(const Solution& solution) {
    return policy_.ToPlan(solution.routes);
  }

 private:
  struct Costs {
    double routes = 0;
    double prizes = 0;  // Of the unserved stops.
  };

  bool Resequence(Random& random, double threshold) {
    if constexpr (SequencePolicy<P>) {
      const int stop = random.Below(fleet_.stops());
      if (random.Chance(shape_.shift))
        return resequencer_.Shift(stop, threshold - cost(), random);
      return random.Chance(shape_.bridge) &&
             resequencer_.Kick(stop, random, budget_);
    }
    return false;
  }

  void RuinAndRecreate(Random& random) {
    waiting_.clear();
    const bool for_newcomer = !unserved_.empty() && random.Chance(0.5);
    const int centre =
        for_newcomer ? random.Pick(unserved_) : random.Below(fleet_.stops());
    if (!for_newcomer || !MakeRoom(centre, random)) {
      removal_.Remove(centre, 0, random, waiting_);
    }
    removed_ = waiting_;
    InviteUnserved(centre, random);
    policy_.Order(waiting_, random);
    if (for_newcomer && random.Chance(0.5)) {
      const auto own = std::ranges::find(waiting_, centre);
      std::rotate(waiting_.begin(), own, own + 1);
    }
    if (std::isfinite(fleet_.cost())) Recreate(random);
    if constexpr (SequencePolicy<P>) resequencer_.Improve(budget_);
  }

  void Recount() {
    now_ = {.routes = fleet_.cost()};
    unserved_.clear();
    for (int stop = 0; stop < fleet_.stops(); ++stop) {
      if (fleet_.RouteOf(stop) != kNobody) continue;
      unserved_.push_back(stop);
      now_.prizes += policy_.Prize(stop);
    }
    committed_ = now_;
  }

  // Keeps the stops of a broken route with their vehicle, as far as they fit.
  void Salvage(int route, const std::vector<int>& stops, Random& random) {
    fleet_.Replace(route, {});
    for (const int stop : stops) {
      if (Overdue(budget_)) return;
      const Gap gap = policy_.Cheapest(fleet_[route], stop, kInfinity, random);
      if (gap.after != kNobody) Insert(route, gap, stop);
    }
  }

  // What keeps a stop out of a route need not be near it: it may be what the
  // vehicle does at that time.
  bool MakeRoom(int stop, Random& random) {
    if constexpr (KnowsObstacles<P>) {
      if (random.Chance(0.5)) return false;
      const int route = random.Below(fleet_.size());
      const int position = policy_.InTheWay(fleet_[route], stop, random);
      if (position != kNobody)
        removal_.RemoveAt(route, position, random, waiting_);
    }
    return KnowsObstacles<P>;
  }

  // Adds the unserved stops near `centre` to those waiting, and some others.
  void InviteUnserved(int centre, Random& random) {
    constexpr int kMostInvited = 30;
    constexpr int kFromAfar = 12;
    if (Size(unserved_) <= kMostInvited) {
      waiting_.insert(waiting_.end(), unserved_.begin(), unserved_.end());
      return;
    }
    const int most = Size(waiting_) + kMostInvited;
    for (const int stop : waiting_) listed_[stop] = 1;
    const auto invite = [&](int node) {
      if (node >= fleet_.stops() || listed_[node] != 0) return;
      if (fleet_.RouteOf(node) != kNobody) return;
      listed_[node] = 1;
      waiting_.push_back(node);
    };
    invite(centre);
    for (const Neighbour& neighbour : neighbours_.After(centre)) {
      if (Size(waiting_) + kFromAfar >= most) break;
      invite(neighbour.node);
    }
    for (int left = most - Size(waiting_); left > 0; --left) {
      invite(random.Pick(unserved_));
    }
    for (const int stop : waiting_) listed_[stop] = 0;
  }

  void Recreate(Random& random) {
    for (int i = 0; i < Size(waiting_); ++i) {
      if (i % 16 == 15 && budget_.Spent()) return;
      const int stop = waiting_[i];
      Gap best = {.cost = policy_.Prize(stop)};
      int best_route = kNobody;
      for (int route = 0; route < fleet_.size(); ++route) {
        const Gap gap =
            policy_.Cheapest(fleet_[route], stop, best.cost, random);
        if (gap.after == kNobody) continue;
        best = gap;
        best_route = route;
      }
      if (best_route != kNobody) Insert(best_route, best, stop);
    }
  }

  void Insert(int route, Gap gap, int stop) {
    [[maybe_unused]] const double predicted = fleet_[route].cost + gap.cost;
    fleet_.Insert(route, gap.after, stop);
    // A policy that is overdue may give up on a route.
    assert(std::abs(fleet_[route].cost - predicted) <=
               1e-6 * (1 + std::abs(predicted) + std::abs(gap.cost)) ||
           Overdue(budget_));
    if (std::isinf(fleet_[route].cost)) [[unlikely]] {
      // Rounding has made a place look feasible that just fails.
      fleet_.Edit(route,
                  [&](std::vector<int>& nodes) { std::erase(nodes, stop); });
    }
  }

  P policy_;
  const Neighbours& neighbours_;
  const Budget& budget_;
  Fleet<P> fleet_;
  StringRemoval<P> removal_;
  Resequencer<P> resequencer_;
  const RuinShape shape_;
  Costs now_;
  Costs committed_;
  std::vector<int> unserved_;  // As of the last Commit().
  std::vector<int> next_unserved_;
  std::vector<int> removed_;
  std::vector<int> waiting_;
  std::vector<uint8_t> listed_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_FLEET_WALKER_H_
