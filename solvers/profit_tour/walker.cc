#include "solvers/profit_tour/walker.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/profit_tour/trim.h"

namespace rondo::profit_tour {

TourWalker::TourWalker(const Model& model, const Legs& legs,
                       const fleet::PolicySetup& setup, Aim aim,
                       const Budget& budget, Archive* archive)
    : model_(model),
      legs_(legs),
      aim_(aim),
      archive_(archive),
      price_(aim.distance_a_profit, 0.5, 0.006),
      distance_a_profit_(aim.distance_a_profit),
      walker_(Policy(model, legs, setup.neighbours), setup, budget,
              {.bridge_chance = 0.1}) {}

bool TourWalker::Hungry() const {
  return aim_.goal == Goal::kMaxCost ? tour().cost <= aim_.value + kSlack / 2
                                     : tour().profit < aim_.value - kSlack / 2;
}

double TourWalker::cost() const {
  constexpr double kKink = 0.15;
  const double plain = tour().cost - distance_a_profit_ * tour().profit;
  if (aim_.goal == Goal::kProfitShare) return plain;
  const double off = aim_.goal == Goal::kMaxCost
                         ? tour().cost - aim_.value
                         : distance_a_profit_ * (tour().profit - aim_.value);
  return plain + kKink * std::abs(off);
}

double TourWalker::score() const {
  if (tour().cost >= legs_.missing_time()) return kInfinity;
  if (aim_.goal == Goal::kProfitShare) return cost();
  if (aim_.goal == Goal::kMinProfit) return Hungry() ? kInfinity : tour().cost;
  return Hungry()
             ? -tour().profit * (1 - 1e-9 * tour().cost / (aim_.value + kSlack))
             : kInfinity;
}

// A bisection on the price, with a greedy tour for each.
TourWalker::Solution TourWalker::Build(const std::vector<int>& stops,
                                       Run& run) {
  Solution best = {.routes = {stops}};
  Load(best);
  Save(best);
  double step = 16;
  for (int round = 0; round < 8 && (round == 0 || !run.Spent()); ++round) {
    walker_.SetPrizeWeight(distance_a_profit_);
    walker_.Build({stops}, run);
    Record();
    if (score() < best.score) Save(best);
    if (aim_.goal == Goal::kProfitShare) break;
    distance_a_profit_ *= Hungry() ? step : 1 / step;
    if (round > 1) step = std::sqrt(step);
  }
  if (aim_.goal != Goal::kMaxCost || !stops.empty() || run.Spent()) return best;

  // A greedy tour stays where it began. A long one that is cut down spreads
  // out.
  walker_.SetPrizeWeight(1e3 * distance_a_profit_);
  const Trimmed trimmed =
      Trim(model_, legs_, walker_.Build({{}}, run).routes[0], aim_.value,
           run.budget());
  Load({.routes = {trimmed.stops}});
  if (score() >= best.score) return best;
  if (trimmed.distance_a_profit > 0)
    distance_a_profit_ = trimmed.distance_a_profit;
  Save(best);
  run.Offer(ToPlan(best));
  return best;
}

void TourWalker::Restart(Random& random) {
  std::vector<int> seeds;
  for (int left = random.Between(1, 4); left > 0; --left) {
    const int stop = random.Below(walker_.stops());
    if (std::ranges::count(seeds, stop) == 0) seeds.push_back(stop);
  }
  walker_.SetPrizeWeight(distance_a_profit_);
  walker_.Restart(random, {seeds});
}

void TourWalker::Step(Random& random, double threshold) {
  const double spread = 0.3 * (random.Exponential() - random.Exponential());
  const double lean =
      aim_.goal == Goal::kProfitShare ? 0 : 0.2 * (Hungry() ? 1 : -1);
  walker_.SetPrizeWeight(distance_a_profit_ * std::exp(spread + lean));
  walker_.Step(random, threshold);
  Record();
}

void TourWalker::Commit() {
  walker_.Commit();
  Adapt();
}

void TourWalker::Rollback() {
  walker_.Rollback();
  Adapt();
}

void TourWalker::Save(Solution& solution) const {
  walker_.Save(solution);
  solution.cost = cost();
  solution.score = score();
  // Threads have prices of their own, so their plans are compared at the limit.
  if (aim_.goal == Goal::kMaxCost)
    solution.cost =
        (tour().cost - aim_.value) / distance_a_profit_ - tour().profit;
  if (aim_.goal == Goal::kMinProfit)
    solution.cost += distance_a_profit_ * aim_.value;
}

void TourWalker::Adapt() {
  if (aim_.goal != Goal::kProfitShare)
    distance_a_profit_ = price_.Next(!Hungry());
}

void TourWalker::Record() {
  if (archive_ == nullptr || tour().cost >= legs_.missing_time()) return;
  archive_->Add({tour().cost, tour().profit},
                std::span(tour().nodes).subspan(1, tour().nodes.size() - 2));
}

}  // namespace rondo::profit_tour
