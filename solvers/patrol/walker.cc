#include "solvers/patrol/walker.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace rondo::patrol {

CycleWalker::CycleWalker(const Model& model, const Legs& legs,
                         const Neighbours& neighbours, int routes,
                         const Budget& budget)
    : model_(model),
      neighbours_(neighbours),
      budget_(budget),
      policy_(model, legs, routes),
      fleet_(policy_) {
  std::vector<double> gaps;
  for (const Site& site : model.sites) {
    mean_profit_ += site.profit / Size(model.sites);
    gaps.push_back(site.max_gap);
  }
  std::ranges::sort(gaps);
  mean_gap_ = gaps[gaps.size() / 2] + kSlack;
  if (mean_profit_ == 0) mean_profit_ = 1;
}

CycleWalker::Solution CycleWalker::Build(const Plan* initial, Run& run) {
  Random random = run.MakeRandom(0);
  for (int route = 0; initial != nullptr &&
                      route < std::min(Size(initial->routes), fleet_.size());
       ++route) {
    fleet_.Edit(route, [&](std::vector<int>& nodes) {
      for (const Visit& visit : initial->routes[route].visits) {
        if (fleet_.RouteOf(visit.stop) == kNobody)
          nodes.insert(nodes.end() - 1, visit.stop);
      }
    });
    Repair(route);
  }
  waiting_.clear();
  for (int site = 0; site < fleet_.stops(); ++site) {
    if (fleet_.RouteOf(site) == kNobody) waiting_.push_back(site);
  }
  sort_(waiting_, [&](int site) {
    return (model_.servers ? -1 : 1) * model_.sites[site].max_gap;
  });
  for (int i = 0; i < Size(waiting_) && !budget_.Spent(); ++i)
    Place(waiting_[i], random);
  now_ = Count();
  Solution solution;
  Save(solution);
  run.Offer(ToPlan(solution));
  return solution;
}

void CycleWalker::Step(Random& random, double /*threshold*/) {
  const int centre = random.Below(fleet_.stops());
  waiting_ = {centre};
  const int own = fleet_.RouteOf(centre);
  if (own != kNobody && random.Chance(4.0 / (4 + fleet_[own].sites) / 4)) {
    waiting_.assign(fleet_[own].nodes.begin() + 1, fleet_[own].nodes.end() - 1);
  } else if (own == kNobody && random.Chance(0.2)) {
    // A server from elsewhere may do better here.
    const std::vector<int>& nodes = fleet_[random.Below(fleet_.size())].nodes;
    waiting_.insert(waiting_.end(), nodes.begin() + 1, nodes.end() - 1);
  }
  int served = random.Between(1, 10);
  for (const Neighbour& neighbour : neighbours_.After(centre)) {
    if (fleet_.RouteOf(neighbour.node) == kNobody || served-- > 0)
      waiting_.push_back(neighbour.node);
  }
  std::ranges::sort(waiting_);
  waiting_.erase(std::ranges::unique(waiting_).begin(), waiting_.end());
  for (const int site : waiting_) Remove(site);
  for (int i = 0; i < Size(fleet_.changed()); ++i)
    Thin(fleet_.changed()[i], random);
  Order(random);
  for (const int site : waiting_) Place(site, random);
  now_ = Count();
}

void CycleWalker::Commit() {
  fleet_.Commit();
  committed_ = now_;
}

void CycleWalker::Rollback() {
  fleet_.Rollback();
  now_ = committed_;
}

void CycleWalker::Load(const Solution& solution) {
  Sequences routes = solution.routes;
  std::erase(routes, std::vector<int>());
  routes.resize(fleet_.size());
  fleet_.Load(routes);
  committed_ = now_ = Count();
}

void CycleWalker::Save(Solution& solution) const {
  fleet_.Save(solution.routes);
  solution.cost = now_.cost;
  solution.score = now_.score;
}

// Short laps leave room for more. For the fewest servers, a route counts for
// less the fewer sites it has, which draws the search to emptying it.
CycleWalker::Costs CycleWalker::Count() const {
  Costs costs;
  int served = 0;
  for (int index = 0; index < fleet_.size(); ++index) {
    const Policy::Route& route = fleet_[index];
    if (route.sites == 0) continue;
    if (std::isinf(route.cost)) return {kInfinity, kInfinity};
    const double value = model_.servers ? -route.profit / mean_profit_ : 1;
    const double fullness =
        route.cost / mean_gap_ * route.sites / fleet_.Length(index);
    costs.score += value;
    costs.cost += model_.servers
                      ? value + 0.2 * route.sites * fullness / (1 + fullness)
                      : 1 + std::log(route.sites) + fullness / (1 + fullness);
    served += route.sites;
  }
  const double lost = model_.servers ? 0 : 2.0 * (fleet_.stops() - served);
  return {costs.cost + lost, served < fleet_.stops() && !model_.servers
                                 ? fleet_.stops() + lost
                                 : costs.score};
}

void CycleWalker::Remove(int site) {
  const int route = fleet_.RouteOf(site);
  if (route == kNobody) return;
  fleet_.Edit(route, [&](std::vector<int>& nodes) {
    std::erase(nodes, site);
    Tidy(nodes);
  });
}

// Each site that goes may save others, so a long route sheds them a few at a
// time; without any budget left, all at once.
void CycleWalker::Repair(int route) {
  constexpr int kShedOneIn = 32;
  std::vector<int> shed;
  while (!fleet_[route].neglected.empty()) {
    shed = fleet_[route].neglected;
    if (!budget_.Spent()) shed.resize(1 + shed.size() / kShedOneIn);
    std::ranges::sort(shed);
    fleet_.Edit(route, [&](std::vector<int>& nodes) {
      std::erase_if(nodes, [&](int node) {
        return std::ranges::binary_search(shed, node);
      });
      Tidy(nodes);
    });
  }
}

void CycleWalker::Thin(int route, Random& random) {
  constexpr int kMostTries = 8;
  for (int tries = std::min(kMostTries,
                            2 * (fleet_.Length(route) - fleet_[route].sites));
       tries > 0; --tries) {
    trial_.nodes = fleet_[route].nodes;
    trial_.nodes.erase(trial_.nodes.begin() +
                       random.Between(1, fleet_.Length(route)));
    Tidy(trial_.nodes);
    policy_.Update(trial_);
    if (trial_.sites < fleet_[route].sites || std::isinf(trial_.cost)) continue;
    fleet_.Edit(route, [&](std::vector<int>& nodes) { nodes = trial_.nodes; });
  }
}

void CycleWalker::Order(Random& random) {
  const int kind = random.Below(4);
  if (kind == 0) return random.Shuffle(waiting_);
  sort_(waiting_, [&](int index) {
    const Site& site = model_.sites[index];
    double key = kind == 2 || !model_.servers ? -site.max_gap : -site.profit;
    if (kind == 1) key = site.max_gap;
    return key * (1 + random.Fraction());
  });
}

// On the near route whose lap grows least, or else with a server that is free.
void CycleWalker::Place(int site, Random& random) {
  constexpr int kMostRoutes = 8;
  near_routes_.clear();
  const auto consider = [&](int route) {
    if (route != kNobody && fleet_.Length(route) > 0 &&
        Size(near_routes_) < kMostRoutes &&
        std::ranges::count(near_routes_, route) == 0) {
      near_routes_.push_back(route);
    }
  };
  for (const Neighbour& neighbour : neighbours_.After(site))
    consider(fleet_.RouteOf(neighbour.node));
  consider(fleet_.RouteOf(random.Below(fleet_.stops())));
  int chosen = kNobody;
  double least = kInfinity;
  const bool laps = random.Chance(0.3);
  for (const int route : near_routes_) {
    const Policy::Route& own = fleet_[route];
    if (std::isinf(own.cost)) continue;
    const bool fits = policy_.Weave(own, site, random, trial_) ||
                      (laps && policy_.AddLap(own, site, random, trial_));
    if (!fits || trial_.cost - own.cost >= least) continue;
    least = trial_.cost - own.cost;
    chosen = route;
    best_.swap(trial_.nodes);
  }
  for (int route = 0; route < fleet_.size() && chosen == kNobody; ++route) {
    if (fleet_.Length(route) == 0) return fleet_.Insert(route, 0, site);
  }
  if (chosen == kNobody) return;
  [[maybe_unused]] const double lap = fleet_[chosen].cost;
  fleet_.Edit(chosen, [&](std::vector<int>& nodes) { nodes = best_; });
  assert(IsLapAsPredicted(lap, least, fleet_[chosen]));
}

}  // namespace rondo::patrol
