#include "solvers/soft_windows/time_bound.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <ranges>
#include <tuple>
#include <utility>

#include "solvers/exact/grid.h"

namespace rondo::soft_windows {
namespace {

// In vectorised arcs.
constexpr int64_t kTickWorkPerPiece = 3'000'000;
// A sweep over more leaves time for too few to find good prices.
constexpr double kMostTickArcs = 4e8;
constexpr double kMostTickCells = 2e6;
// A finer grid would raise the bound by very little.
constexpr double kMostTicksPerStop = 800;
// The first grid has at least this many ticks for each stop of a route, and
// each later one is so many times finer.
constexpr double kFirstTicksPerStop = 12;
constexpr int kRefinement = 4;
// A last grid that is finer by less than this is not worth a new start.
constexpr double kLeastRefinement = 1.4;
// The grid reaches this many times as far as the best plan does.
constexpr double kHorizonInPlans = 1.1;
// With prices above this many times the best plan's cost, rounding errors leave
// nothing of the bound.
constexpr double kLargestSumOfPrices = 1e6;
// A grid gives way to a finer one after this many sweeps.
constexpr int kSweepsPerGrid = 130;
// The bound is of little use if there is no time for this many sweeps.
constexpr double kLeastTickSweeps = 120;
constexpr Seconds kTimePerTickArc{4e-10};
// A cell takes as long as this many arcs, even with no visit.
constexpr double kArcsPerIdleCell = 5;

constexpr int kMostPathsSeen = 200;

// The common units of the times, and of the best plan's cost.
std::pair<double, double> CommonUnits(const Instance& instance) {
  std::vector<double> times = instance.service;
  std::vector<double> moments;
  std::vector<double> weights;
  for (int to = 0; to < instance.stops(); ++to) {
    for (int from = 0; from <= instance.stops(); ++from) {
      const double time = instance.legs(from, to);
      if (time < instance.legs.missing_time()) times.push_back(time);
    }
    const Stop& stop = instance.model.stops[to];
    weights.insert(weights.end(),
                   {stop.earliness_weight, stop.tardiness_weight});
    for (const double moment : {stop.window.start, stop.window.end}) {
      if (std::isfinite(moment)) moments.push_back(moment);
    }
  }
  const double time_unit = CommonUnit(times);
  // The slack of a hard window lets a plan cost a trifle less than a multiple.
  if (time_unit == 0 || instance.distances || instance.has_hard_windows)
    return {time_unit, 0};
  moments.push_back(time_unit);
  return {time_unit, CommonUnit(moments) * CommonUnit(weights)};
}

// How far the grid must reach for stops to be dear beyond it. Where distance
// counts, that takes their due times as well, or the relaxation would put them
// off to save their detours.
double Horizon(const Instance& instance, const Plan& plan) {
  double end = 0;
  for (const Route& route : plan.routes) {
    for (const Visit& visit : route.visits) end = std::max(end, visit.start);
  }
  double horizon = end;
  for (const Due& due : instance.dues) {
    if (instance.distances && due.soft.end < 2 * end)
      horizon = std::max(horizon, due.soft.end);
  }
  return kHorizonInPlans * horizon;
}

// By stop: its cost in the plan, and that of the delay
// which it causes to the late stops after it.
std::vector<double> CostsInPlan(const Instance& instance, const Plan& plan) {
  std::vector<double> costs(instance.stops());
  for (const Route& route : plan.routes) {
    double late_weight = 0;
    for (int p = Size(route.visits) - 1; p >= 0; --p) {
      const Visit& visit = route.visits[p];
      const int from = p > 0 ? route.visits[p - 1].stop : instance.depot();
      const Due& due = instance.dues[visit.stop];
      const double time =
          instance.legs(from, visit.stop) + instance.service[visit.stop];
      costs[visit.stop] = due.Cost(visit.start) + late_weight * time +
                          instance.LegCost(from, visit.stop);
      if (visit.start > due.soft.end) late_weight += due.late;
      if (visit.start > visit.arrival) late_weight = 0;
    }
  }
  return costs;
}

// About which share of the ticks are worth a visit to a stop, at the plan's
// prices.
double ShareWorthAVisit(const Instance& instance,
                        const std::vector<double>& prices, double horizon) {
  const double mean =
      std::accumulate(prices.begin(), prices.end(), 0.0) / Size(prices);
  double share = 0;
  for (int stop = 0; stop < instance.stops(); ++stop) {
    const Due& due = instance.dues[stop];
    const double price = prices[stop] + mean;
    const double from = due.early > 0 ? due.soft.start - price / due.early : 0;
    const double to = due.late > 0 ? due.soft.end + price / due.late : horizon;
    share += std::clamp(to, 0.0, horizon) - std::clamp(from, 0.0, horizon);
  }
  return share / horizon / instance.stops();
}

}  // namespace

bool TimeBound::Exchange(Run& run) {
  if (run.best() == nullptr) return true;
  PublishPaths();
  best_cost_ = run.best()->objective;
  run.OfferBound(CloseGap(bound_, best_cost_, cost_unit_));
  if (run.proved()) return false;
  if (tick_ == 0 && !Survey(*run.best(), run.budget())) return false;
  if (tick_ == 0 || (!finest_ && IsDoneWithGrid())) {
    finest_ = !ChooseNextGrid(*run.best(), run);
  }
  return tick_ > 0 && !converged_;
}

void TimeBound::PublishPaths() {
  for (const std::vector<int>& path : std::exchange(new_paths_, {})) {
    std::vector<int>& order = paths_seen_.emplace_back();
    std::vector<bool> visited(instance_.stops());
    for (const int stop : std::views::reverse(path)) {
      if (!visited[stop]) order.push_back(stop);
      visited[stop] = true;
    }
  }
  if (Size(paths_seen_) > kMostPathsSeen)
    paths_seen_.erase(paths_seen_.begin(), paths_seen_.end() - kMostPathsSeen);
}

bool TimeBound::IsDoneWithGrid() const {
  return converged_ || (!finest_ && sweeps_ >= kSweepsPerGrid);
}

double TimeBound::FirstTicks() const {
  return kFirstTicksPerStop *
         std::max(1.0, 1.0 * instance_.stops() / instance_.vehicles());
}

double TimeBound::MostTicks(const Budget& budget) const {
  const double stops = instance_.stops();
  const double arcs = std::min(
      kMostTickArcs, TimeForBound(budget) / kTimePerTickArc / kLeastTickSweeps);
  const double arcs_per_cell = share_visited_ * stops + kArcsPerIdleCell;
  return std::min({arcs / arcs_per_cell / stops, kMostTickCells / stops,
                   kMostTicksPerStop * stops});
}

bool TimeBound::Survey(const Evaluation& best, const Budget& budget) {
  const std::vector<double> prices = CostsInPlan(instance_, best.plan);
  share_visited_ =
      ShareWorthAVisit(instance_, prices, Horizon(instance_, best.plan));
  // The check of the shortcuts takes time, so it comes only if it can help.
  if (!instance_.legs.tabulated() || !(FirstTicks() <= MostTicks(budget)))
    return false;
  free_shortcuts_ = ShortcutsAreFree(instance_);
  if (!free_shortcuts_) share_visited_ = 1;
  std::tie(time_unit_, cost_unit_) = CommonUnits(instance_);
  // Well above the best plan's cost, so that rounding forbids none of it.
  ceiling_ = 2 * best.objective;
  for (const double price : prices) first_prices_.push_back(price / ceiling_);
  return FirstTicks() <= MostTicks(budget);
}

bool TimeBound::ChooseNextGrid(const Evaluation& best, Run& run) {
  const double horizon = Horizon(instance_, best.plan);
  double tick =
      std::max(tick_ == 0 ? horizon / FirstTicks() : tick_ / kRefinement,
               horizon / MostTicks(run.budget()));
  // Whole units lose the least by rounding down, and a single one nothing.
  if (time_unit_ > 0)
    tick = time_unit_ * std::max(1.0, std::round(tick / time_unit_));
  if (!std::isnormal(tick) || !std::isnormal(ceiling_) ||
      (tick_ > 0 && tick > tick_ / kLeastRefinement)) {
    return false;
  }
  const int ticks =
      (static_cast<int>(horizon / tick) / kTicksPerBlock + 1) * kTicksPerBlock;
  const double bytes = TickPaths::Bytes(instance_.stops(), ticks);
  if (!run.Affords({.bytes = std::max(0.0, bytes - claimed_bytes_)}))
    return false;
  claimed_bytes_ = std::max(claimed_bytes_, bytes);
  tick_ = tick;
  ticks_ = ticks;
  paths_.reset();
  sweeps_ = 0;
  converged_ = false;
  return true;
}

void TimeBound::Work(const Budget& budget) {
  if (tick_ == 0) return;  // There is no plan yet.
  if (!paths_ || !ascent_) return SetUpGrid();
  TickPaths& paths = *paths_;
  VolumeAscent& ascent = *ascent_;
  for (int64_t work = 0;
       work < kTickWorkPerPiece && !IsDoneWithGrid() && !budget.Spent();) {
    work += paths.FillBlock();
    if (paths.done()) AfterSweep(paths, ascent);
  }
}

// A stop may also be served after the grid has ended. While its price is at
// most what that costs, the relaxation gains nothing by it.
void TimeBound::SetUpGrid() {
  TickPaths& paths = paths_.emplace(TimeGrid(instance_, tick_, ticks_),
                                    ceiling_, free_shortcuts_);
  std::vector<double> highest_prices;
  highest_prices.reserve(instance_.stops());
  for (int stop = 0; stop < instance_.stops(); ++stop) {
    highest_prices.push_back(paths.grid().CostBeyond(stop) / ceiling_);
  }
  paths.BeginSweep(
      ascent_.emplace(first_prices_, std::move(highest_prices)).prices());
}

void TimeBound::AfterSweep(TickPaths& paths, VolumeAscent& ascent) {
  const int stops = instance_.stops();
  const int vehicles = std::min(instance_.vehicles(), stops);
  double value = vehicles * paths.cheapest();
  double sum_of_sizes = 0;
  for (const double price : ascent.prices()) {
    value += price;
    sum_of_sizes += std::abs(price);
  }
  converged_ = !(sum_of_sizes < kLargestSumOfPrices);
  if (converged_) return;
  // Rounding never turns the larger of two sums into the smaller, so only the
  // errors along the best plan's own paths count: two additions a stop.
  const double margin = (stops + 4.0) * std::numeric_limits<float>::epsilon() *
                        (best_cost_ / ceiling_ + sum_of_sizes);
  bound_ = std::max(bound_, (value - margin) * ceiling_);

  std::vector<double> missing_visits(stops, 1);
  for (const int stop : new_paths_.emplace_back(paths.CheapestPath()))
    missing_visits[stop] -= vehicles;
  const std::vector<double> prices = ascent.prices();
  if (ascent.Advance(value, missing_visits, best_cost_ / ceiling_))
    first_prices_ = prices;
  converged_ = ascent.converged();
  ++sweeps_;
  paths.BeginSweep(ascent.prices());
}

}  // namespace rondo::soft_windows
