#include "solvers/inspection/exact.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "solvers/core/rules.h"
#include "solvers/inspection/policy.h"
#include "solvers/inspection/transit.h"

namespace rondo::inspection {
namespace {

using SiteSet = uint32_t;

// For each set of sites, a round from one home that serves just them.
class Rounds {
 public:
  Rounds(const Instance& instance, int home, const Budget& budget)
      : sites_(instance.sites()),
        labels_((size_t{1} << sites_) * sites_),
        ends_(size_t{1} << sites_) {
    Transit transit(instance, Direction::kFrom);
    const auto extend = [&](SiteSet set, int from, const Label& label) {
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
    for (SiteSet set = 1; set < ends_.size(); ++set) {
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
  double Travel(SiteSet set) const { return ends_[set].travel; }

  std::vector<int> Sequence(SiteSet set) const {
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

  size_t Index(SiteSet set, int last) const {
    return static_cast<size_t>(set) * sites_ + last;
  }

  int sites_;
  std::vector<Label> labels_;
  std::vector<Label> ends_;
};

// By set: the sum of `value(site)`.
template <typename Value>
std::vector<double> Sums(int sites, const Value& value) {
  std::vector<double> sums(size_t{1} << sites);
  for (SiteSet set = 1; set < sums.size(); ++set) {
    sums[set] = sums[set & (set - 1)] + value(std::countr_zero(set));
  }
  return sums;
}

// The least travel with which the inspectors so far serve each set.
class Shares {
 public:
  explicit Shares(const Instance& instance)
      : instance_(instance),
        workloads_(
            Sums(instance.sites(),
                 [&](int site) { return instance.site(site).workload; })),
        travel_(workloads_.size(), kInfinity) {
    travel_[0] = 0;
  }

  void AddInspector(const Rounds& rounds, const Budget& budget) {
    const int inspector = Size(shares_);
    SiteSet allowed = 0;
    for (int site = 0; site < instance_.sites(); ++site) {
      if (instance_.site(site).Allows(inspector)) allowed |= 1U << site;
    }
    std::vector<SiteSet>& share = shares_.emplace_back(travel_.size());
    const std::vector<double> before = travel_;
    const SiteSet all = Size(travel_) - 1;
    for (SiteSet own = allowed; own != 0; own = (own - 1) & allowed) {
      if (std::isinf(rounds.Travel(own)) ||
          workloads_[own] > instance_.limit(inspector) + kSlack) {
        continue;
      }
      if (budget.Spent()) return;
      const SiteSet free = inspector == 0 ? 0 : all ^ own;
      for (SiteSet rest = free;; rest = (rest - 1) & free) {
        if (before[rest] + rounds.Travel(own) < travel_[rest | own]) {
          travel_[rest | own] = before[rest] + rounds.Travel(own);
          share[rest | own] = own;
        }
        if (rest == 0) break;
      }
    }
  }

  // By inspector, the sets of the best plan.
  std::vector<SiteSet> Best() const {
    const std::vector<double> prizes = Sums(
        instance_.sites(), [&](int site) { return instance_.prizes[site]; });
    SiteSet best = 0;
    for (SiteSet set = 1; set < travel_.size(); ++set) {
      const double gain = prizes[set] - prizes[best];
      const bool tie = std::abs(gain) <= 1e-14 * prizes[best];
      if (travel_[set] < (tie ? travel_[best] : kInfinity) &&
          (tie || gain > 0)) {
        best = set;
      }
    }
    std::vector<SiteSet> sets(shares_.size());
    for (int inspector = Size(sets) - 1; inspector >= 0; --inspector) {
      sets[inspector] = shares_[inspector][best];
      best ^= sets[inspector];
    }
    return sets;
  }

 private:
  const Instance& instance_;
  const std::vector<double> workloads_;
  std::vector<double> travel_;
  std::vector<std::vector<SiteSet>> shares_;  // The last inspector's part.
};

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
  Shares shares(instance);
  for (const int home : instance.homes) {
    rounds.try_emplace(home, instance, home, run.budget());
    shares.AddInspector(rounds.at(home), run.budget());
    if (run.Spent()) return;
  }
  Sequences routes;
  for (const SiteSet set : shares.Best()) {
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
