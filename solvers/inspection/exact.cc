#include "solvers/inspection/exact.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "solvers/core/rules.h"
#include "solvers/exact/shares.h"
#include "solvers/inspection/policy.h"
#include "solvers/inspection/transit.h"

namespace rondo::inspection {
namespace {

// For each set of sites, a round from one home that serves just them.
class Rounds {
 public:
  Rounds(const Instance& instance, int home, const Budget& budget)
      : sites_(instance.sites()),
        labels_((size_t{1} << sites_) * sites_),
        ends_(size_t{1} << sites_) {
    Transit transit(instance, Direction::kFrom);
    const auto extend = [&](StopSet set, int from, const Label& label) {
      for (int to = 0; to < sites_; ++to) {
        if ((set >> to & 1) != 0) continue;
        const Label next = {
            instance.Finish(to, transit.Arrival(from, to, label.time)),
            label.travel + instance.legs(from, to), from};
        Label& known = labels_[Index(set | 1U << to, to)];
        if (std::tie(next.time, next.travel) <
            std::tie(known.time, known.travel)) {
          known = next;
        }
      }
    };
    extend(0, home, {instance.calendar.start(), 0});
    ends_[0].travel = 0;
    for (StopSet set = 1; set < ends_.size(); ++set) {
      if (set % 64 == 0 && budget.Spent()) return;
      for (int last = 0; last < sites_; ++last) {
        const Label label = labels_[Index(set, last)];
        if (std::isinf(label.time)) continue;
        extend(set, last, label);
        const double time = transit.Arrival(last, home, label.time);
        const double travel = label.travel + instance.legs(last, home);
        if (std::isfinite(time) && travel < ends_[set].travel) {
          ends_[set] = {time, travel, last};
        }
      }
    }
  }

  // Infinite if there is no such round.
  double Travel(StopSet set) const { return ends_[set].travel; }

  std::vector<int> Sequence(StopSet set) const {
    std::vector<int> sites;
    for (int site = ends_[set].previous; set != 0;) {
      sites.insert(sites.begin(), site);
      site = labels_[Index(set, site)].previous;
      set ^= 1U << sites.front();
    }
    return sites;
  }

 private:
  struct Label {
    double time = kInfinity;
    double travel = kInfinity;
    int previous = kNobody;
  };

  size_t Index(StopSet set, int last) const {
    return static_cast<size_t>(set) * sites_ + last;
  }

  int sites_;
  std::vector<Label> labels_;
  std::vector<Label> ends_;
};

// Of the sets that the inspectors can share, the one that is worth most.
StopSet BestSet(const Instance& instance, const Shares& shares) {
  const std::vector<double> prizes = SumsOfSets(
      instance.sites(), [&](int site) { return instance.prizes[site]; });
  StopSet best = 0;
  for (StopSet set = 1; set <= shares.all(); ++set) {
    const double gain = prizes[set] - prizes[best];
    const bool tie = std::abs(gain) <= 1e-14 * prizes[best];
    if (shares.Cost(set) < (tie ? shares.Cost(best) : kInfinity) &&
        (tie || gain > 0))
      best = set;
  }
  return best;
}

}  // namespace

Seconds ExpectedExactTime(const Model& model) {
  const double sites = Size(model.sites);
  std::set<int> homes;
  for (const Inspector& inspector : model.inspectors) {
    homes.insert(inspector.home);
  }
  const double places = sites + Size(model.lodgings) + Size(homes);
  const double transit = model.periods.size() > 1 ? 10 + places : 5;
  return Seconds(1e-9 * Size(homes) * std::exp2(sites) * sites * sites *
                     transit +
                 2e-9 * (Size(model.inspectors) - 1) * std::pow(3, sites));
}

void SolveByDynamicProgram(const Instance& instance, Run& run) {
  std::map<int, Rounds> rounds;
  Shares shares(instance.sites());
  const std::vector<double> workloads = SumsOfSets(
      instance.sites(), [&](int site) { return instance.site(site).workload; });
  for (int inspector = 0; inspector < instance.inspectors(); ++inspector) {
    const int home = instance.homes[inspector];
    const Rounds& own =
        rounds.try_emplace(home, instance, home, run.budget()).first->second;
    StopSet barred = 0;
    for (int site = 0; site < instance.sites(); ++site) {
      if (!instance.site(site).Allows(inspector)) barred |= 1U << site;
    }
    shares.AddVehicle(
        [&](StopSet set) {
          const bool allowed =
              (set & barred) == 0 &&
              workloads[set] <= instance.limit(inspector) + kSlack;
          return allowed ? own.Travel(set) : kInfinity;
        },
        run.budget());
    if (run.Spent()) return;
  }
  Sequences routes;
  for (const StopSet set : shares.Split(BestSet(instance, shares))) {
    routes.push_back(rounds.at(instance.homes[Size(routes)]).Sequence(set));
  }
  const Plan plan = Policy(instance, 1).ToPlan(routes);
  run.Offer(plan);
  // Without a table of legs, only some of the waypoints were tried.
  if (!instance.legs.tabulated()) return;
  std::vector<Violation> missing;
  const std::vector<int> visits = CountVisits(plan, instance.sites(), missing);
  for (int site = 0; site < instance.sites(); ++site) {
    if (visits[site] > 0 || !instance.site(site).required) continue;
    missing.push_back(
        {.rule = "missing_stop",
         .message = "cannot be served together with the other required sites",
         .stop = site});
  }
  if (missing.empty()) {
    run.ProveOptimal();
  } else {
    run.ProveInfeasible(std::move(missing));
  }
}

}  // namespace rondo::inspection
