#include "solvers/inspection/solve.h"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "solvers/exact/columns/bounder.h"
#include "solvers/inspection/bounds.h"
#include "solvers/inspection/exact.h"
#include "solvers/inspection/paper_tabu_search.h"
#include "solvers/inspection/policy.h"
#include "solvers/inspection/relaxation.h"
#include "solvers/inspection/walker.h"
#include "solvers/search/anneal.h"
#include "solvers/search/claim.h"
#include "solvers/search/outliers.h"

namespace rondo::inspection {
namespace {

// In the order of Algorithm.
constexpr std::array kNames = {"auto", "search", "dynamic-program", "tabu"};

// A step of the tabu search looks at all moves, so few take as long as a piece
// of work on the bound.
constexpr int kTabuStepsPerPiece = 50;

// Nothing if the user's choice needs more memory than there is.
std::optional<Algorithm> Choose(const Model& model, Algorithm wanted,
                                Run& run) {
  using enum Algorithm;
  if (model.sites.empty()) return kDynamicProgram;
  if (wanted == kSearch || wanted == kTabu) return wanted;
  const bool cheap = Size(model.sites) <= kMostExactSites &&
                     ExpectedExactTime(model) <
                         std::min(run.budget().allowance() / 2, Seconds(0.3));
  if (wanted == kAuto && !cheap) return kSearch;
  if (run.Admits("dynamic-program", {.bytes = ExpectedExactBytes(model)}))
    return kDynamicProgram;
  return wanted == kAuto ? std::optional(kSearch) : std::nullopt;
}

// A plan lists every night on which an inspector waits for a window to open.
double BytesOfNights(const Model& model) {
  // The best plan, the one being sent, and the next before and after it is
  // evaluated.
  constexpr double kCopies = 4;
  const Calendar calendar(model.periods);
  std::vector<int> waits;
  for (const Site& site : model.sites) {
    const int period = calendar.PeriodAt(site.window.start);
    if (period < calendar.size()) waits.push_back(period);
  }
  std::ranges::sort(waits, std::greater());
  waits.resize(std::min(waits.size(), model.inspectors.size()));
  return kCopies * sizeof(Visit) *
         std::accumulate(waits.begin(), waits.end(), 0.0);
}

std::vector<Violation> ImpossibleDuties(const Instance& instance,
                                        const Obstacles& alone,
                                        const Bounds& bounds) {
  std::vector<Violation> obstacles;
  double duties = 0;
  for (int site = 0; site < instance.sites(); ++site) {
    if (!instance.site(site).required) continue;
    duties += instance.site(site).workload;
    if (bounds.MayServe(site)) continue;
    const std::string& why = alone[site].obstacle;
    obstacles.push_back(
        {.rule = "missing_stop",
         .message =
             "is required, but " +
             (why.empty() ? "no inspector can serve it within the periods"
                          : why),
         .stop = site});
  }
  const double excess = duties - bounds.Quick();
  if (obstacles.empty() &&
      excess > kSlack * instance.inspectors() + LeastGain(duties)) {
    obstacles.push_back({.rule = "workload_limit",
                         .message = "the required sites have a workload of " +
                                    Format(duties) + ", but the limits allow " +
                                    Format(bounds.Quick()),
                         .amount = excess});
  }
  return obstacles;
}

// In the search, travelling for as long as a mean site takes costs this share
// of its workload. The temperatures are shares of that workload too.
constexpr double kTravelShare = 0.03;
constexpr double kHotShare = 0.7;
constexpr double kColdShare = 0.02;

fleet::Style StyleOfSearch() {
  fleet::Style style = fleet::OwnRulesStyle({.mean_removed = 8,
                                             .longest = 6,
                                             .same_route_chance = 0.2,
                                             .rejoin_chance = 0.9});
  style.obstacle_chance = 0.8;
  return style;
}

class Search {
 public:
  Search(const Instance& instance, const Neighbours& neighbours, Run& run)
      : instance_(instance),
        setup_(Policy(instance, /*travel_price=*/1), neighbours,
               StyleOfSearch(), run),
        run_(run) {
    const std::vector<Site>& sites = instance.model.sites;
    for (const double workload : WithoutOutliers(sites, &Site::workload))
      prize_ += workload / instance.sites();
    for (const double time : WithoutOutliers(sites, &Site::service_time))
      time_ += time / instance.sites();
    if (prize_ == 0) prize_ = 1.0 / instance.sites();
  }

  FleetSolution Build(const Plan* initial) {
    return MakeWalker(LeastPrice())
        ->Build(ToSequences(initial, instance_.inspectors(), instance_.sites()),
                run_);
  }

  void Improve(FleetSolution start, const Bounds& bounds) {
    const double sites = instance_.sites();
    const double price =
        kTravelShare * prize_ / (time_ + instance_.typical_leg);
    // A few long routes seldom fit together in another way.
    const bool pooled =
        instance_.inspectors() >= 5 &&
        ClaimOrWarn(run_, RoutePool::Bytes(instance_) * run_.team().size(),
                    "routes are not recombined");
    std::vector<RoutePool> pools(pooled ? run_.team().size() : 0,
                                 RoutePool(instance_));
    int member = 0;
    Annealer<PoolingWalker> annealer(
        run_,
        {.hot = kHotShare * prize_,
         .cold = kColdShare * prize_,
         .first_round = 10 * sites,
         .steps_per_plan = 60 * sites},
        std::move(start), [&] { return MakeWalker(price, pools, member++); });
    annealer.Search([&](int round) {
      const Evaluation* const best = run_.best();
      if (round == 1 && best != nullptr && bounds.SuitsKnapsack() &&
          ClaimOrWarn(run_, bounds.KnapsackBytes(),
                      "the knapsack bound is left out"))
        run_.OfferBound(bounds.Knapsack(best->objective));
    });
    if (run_.proved() && !run_.Spent()) Shorten(annealer.best());
  }

 private:
  // One short round that only travel can gain from.
  void Shorten(const FleetSolution& start) {
    constexpr double kMostSteps = 20'000;
    const double leg = LeastPrice() * instance_.typical_leg;
    Annealer<PoolingWalker>(
        run_,
        {.hot = leg,
         .cold = 0.03 * leg,
         .first_round = std::min(100.0 * instance_.sites(), kMostSteps)},
        start, [&] { return MakeWalker(LeastPrice()); })
        .Polish();
  }

  // So low that no detour keeps a site from being served.
  double LeastPrice() const {
    const double span = instance_.calendar.end() - instance_.calendar.start();
    return 1e-4 * prize_ / (span + kSlack);
  }

  std::unique_ptr<PoolingWalker> MakeWalker(double travel_price,
                                            std::span<RoutePool> pools = {},
                                            int member = 0) const {
    return std::make_unique<PoolingWalker>(instance_, travel_price, setup_,
                                           pools, member);
  }

  const Instance& instance_;
  const fleet::PolicySetup setup_;
  Run& run_;
  double prize_ = 0;  // Of an average site.
  double time_ = 0;
};

}  // namespace

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm) {
  if (algorithm != Algorithm::kDynamicProgram) return std::nullopt;
  return RefuseAbove(kMostExactSites, Size(model.sites), "sites");
}

void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run) {
  const Budget& budget = run.budget();
  const std::optional<Algorithm> chosen = Choose(model, algorithm, run);
  if (!chosen) return;
  algorithm = *chosen;
  run.SetAlgorithm(kNames[static_cast<size_t>(algorithm)]);
  if (const double bytes = BytesOfNights(model);
      bytes > 0 &&
      !ClaimOrWarn(run, bytes,
                   "no plan is sought, for it could list too many nights"))
    return run.Offer({});
  // The workload may meet its bound before the travel is short.
  if (algorithm != Algorithm::kTabu) run.GoOnWhenProved();
  const Instance instance(model, budget);
  const auto neighbours =
      Neighbours::Find(instance.legs, {.nearest = 48}, budget);
  if (!neighbours || model.sites.empty()) {
    run.Offer({});
    if (model.sites.empty()) run.ProveOptimal();
    return;
  }
  Search search(instance, *neighbours, run);
  FleetSolution start = search.Build(initial);

  // Without the time for verdicts, the bounds do without them.
  const Obstacles alone =
      budget.Spent() ? Obstacles(instance.sites()) : Obstacles(model);
  const Bounds bounds(instance, alone);
  if (auto obstacles = ImpossibleDuties(instance, alone, bounds);
      !obstacles.empty()) {
    run.ProveInfeasible(std::move(obstacles));
    return;
  }
  run.OfferBound(bounds.Quick());
  if (run.Spent()) return;
  if (algorithm == Algorithm::kDynamicProgram)
    return SolveByDynamicProgram(instance, run);
  const columns::RouteBounding bounding(
      run, [&] { return Relax(model); },
      algorithm == Algorithm::kTabu
          ? kTabuStepsPerPiece
          : columns::RouteBounding::kFleetStepsPerPiece);
  if (algorithm == Algorithm::kTabu) {
    SolveByTabuSearch(instance, initial != nullptr ? &start.routes : nullptr,
                      run);
  } else {
    search.Improve(std::move(start), bounds);
  }
}

}  // namespace rondo::inspection
