#include "solvers/soft_windows/paper_scatter_search.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "solvers/search/fleet.h"
#include "solvers/search/iterate.h"
#include "solvers/soft_windows/paper_blocks.h"

namespace rondo::soft_windows {
namespace {

// The paper gives no settings.
constexpr int kReferenceSet = 8;
constexpr int kTenure = 7;
constexpr int kMostIdleMoves = 40;

// The price of one swap may walk the whole route.
constexpr int kSwapsBetweenChecks = 64;

class ScatterSearch {
 public:
  ScatterSearch(const Instance& instance, const std::vector<int>& start,
                const Budget& budget)
      : instance_(instance),
        budget_(budget),
        pricer_(instance, !instance.model.forbid_idle),
        route_{.nodes = {instance.depot(), instance.depot()},
               .capacity = instance.model.capacities.front()},
        moved_at_(instance.stops(), -kTenure) {
    route_.nodes.insert(route_.nodes.begin() + 1, start.begin(), start.end());
    pricer_.Update(route_);
    best_ = local_best_ = {route_.cost, route_.nodes};
  }

  double best_cost() const { return best_.first; }

  Plan BestPlan() const {
    return ToPlan({{best_.second.begin() + 1, best_.second.end() - 1}});
  }

  // One move of the tabu search, or the start of the next such search.
  void Step(Random& random) {
    if (++idle_ > kMostIdleMoves || std::isinf(route_.cost)) {
      Admit();
      Restart(random);
    } else {
      TabuMove();
    }
    if (route_.cost < local_best_.first - LeastGain(route_.cost)) {
      local_best_ = {route_.cost, route_.nodes};
      best_ = std::min(best_, local_best_);
      idle_ = 0;
    }
  }

 private:
  using Member = std::pair<double, std::vector<int>>;

  void TabuMove() {
    const std::vector<Block> blocks = FindBlocks(instance_, route_);
    for (const Block& block : blocks) {
      if (budget_.Spent()) return;
      Rearrange(instance_, block, pricer_, route_);
    }
    double best = kInfinity;
    std::pair<int, int> swapped;
    for (const Block& block : blocks) {
      for (int a = block.first; a <= block.last && !budget_.Spent(); ++a) {
        for (int b = block.last + 1; b <= instance_.stops(); ++b) {
          if (b % kSwapsBetweenChecks == 0 && budget_.Spent()) break;
          const bool tabu = moves_ - std::max(moved_at_[route_.nodes[a]],
                                              moved_at_[route_.nodes[b]]) <
                            kTenure;
          const double cutoff =
              tabu ? std::min(best, local_best_.first - route_.cost) : best;
          const double change =
              b == a + 1 ? pricer_.Price(route_, Rotate(a, b, b), cutoff)
                         : pricer_.Price(route_, Exchange(a, b), cutoff);
          if (change >= cutoff) continue;
          best = change;
          swapped = {a, b};
        }
      }
    }
    ++moves_;
    if (std::isinf(best)) return;
    std::swap(route_.nodes[swapped.first], route_.nodes[swapped.second]);
    moved_at_[route_.nodes[swapped.first]] = moves_;
    moved_at_[route_.nodes[swapped.second]] = moves_;
    pricer_.Update(route_);
  }

  void Admit() {
    if (std::ranges::count(members_, local_best_.first, &Member::first) > 0)
      return;
    members_.push_back(local_best_);
    std::ranges::sort(members_);
    if (Size(members_) > kReferenceSet) members_.pop_back();
  }

  // From a random route until the set is full, and then from a point on the way
  // from one member to another.
  void Restart(Random& random) {
    std::vector<int>& nodes = route_.nodes;
    std::span<int> stops = std::span(nodes).subspan(1, instance_.stops());
    if (Size(members_) < kReferenceSet) {
      random.Shuffle(stops);
    } else {
      const int from = random.Below(kReferenceSet);
      const int to =
          (from + random.Between(1, kReferenceSet - 1)) % kReferenceSet;
      const std::vector<int>& guide = members_[to].second;
      std::ranges::copy(members_[from].second, nodes.begin());
      const double share = 0.25 + 0.5 * random.Fraction();
      for (int p = 1; p <= instance_.stops(); ++p) {
        if (nodes[p] != guide[p] && random.Chance(share)) {
          std::swap(nodes[p], *std::ranges::find(nodes, guide[p]));
        }
      }
    }
    pricer_.Update(route_);
    local_best_ = {route_.cost, nodes};
    best_ = std::min(best_, local_best_);
    idle_ = 0;
  }

  const Instance& instance_;
  const Budget& budget_;
  Pricer pricer_;
  TimedRoute route_;
  Member local_best_;
  Member best_;
  std::vector<Member> members_;
  std::vector<int64_t> moved_at_;
  int64_t moves_ = 0;
  int idle_ = 0;
};

}  // namespace

void SolveByScatterSearch(const Instance& instance,
                          const std::vector<int>& start, Run& run) {
  Iterate(run, 5 * kReferenceSet * kMostIdleMoves, [&] {
    return std::make_unique<ScatterSearch>(instance, start, run.budget());
  });
}

}  // namespace rondo::soft_windows
