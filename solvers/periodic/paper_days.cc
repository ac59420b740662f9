#include "solvers/periodic/paper_days.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

#include "solvers/exact/mip.h"
#include "solvers/periodic/patterns.h"
#include "solvers/search/claim.h"

namespace rondo::periodic {
namespace {

constexpr int kMostNodes = 300;
// Beyond this, those nodes take longer than the routing.
constexpr double kMostTerms = 50'000;

// The pattern that passes `cap` least, then adds its cluster to the fewest days
// where it is not yet `present`, and then has the emptiest days.
int BestPattern(std::span<const Pattern> patterns, int cap,
                const std::vector<int>& visits,
                const std::vector<bool>& present) {
  int best = 0;
  std::array<int, 3> least{};
  for (int p = 0; p < Size(patterns); ++p) {
    std::array<int, 3> cost{};
    for (const int day : patterns[p]) {
      cost[0] += std::max(0, visits[day] + 1 - cap);
      cost[1] += int{!present[day]};
      cost[2] += visits[day];
    }
    if (p > 0 && cost >= least) continue;
    least = cost;
    best = p;
  }
  return best;
}

// For each cluster and day, a variable that costs 1 and allows visits.
class Presences {
 public:
  explicit Presences(Mip& mip) : mip_(mip) {}

  // `visits` counts those of a group of that many `customers`.
  void Require(int cluster, int day, Mip::Terms visits, int customers) {
    Presence& presence = presences_[{cluster, day}];
    if (presence.variable == kNobody) presence.variable = mip_.AddBinary(1);
    presence.visits.insert(presence.visits.end(), visits.begin(), visits.end());
    presence.customers += customers;
    visits.push_back({presence.variable, -1.0 * customers});
    mip_.AddRow(-kInfinity, visits, 0);
  }

  // The other rows imply these, but these tighten the relaxation.
  void Tighten(int cap) {
    for (auto& [key, presence] : presences_) {
      if (presence.customers <= cap) continue;
      presence.visits.push_back({presence.variable, -1.0 * cap});
      mip_.AddRow(-kInfinity, presence.visits, 0);
    }
  }

 private:
  struct Presence {
    int variable = kNobody;
    Mip::Terms visits;
    int customers = 0;
  };

  Mip& mip_;
  std::map<std::pair<int, int>, Presence> presences_;
};

}  // namespace

Days DayAssigner::Evenly(const Budget& budget) {
  MakeGroups(std::vector<int>(model_.customers.size()), budget);
  const int fullest = Spread(0, budget);
  SolveProgram(/*clustered=*/false, fullest, /*within_cap=*/true, budget);
  return Read();
}

Days DayAssigner::ByClusters(const std::vector<int>& clusters, int cap,
                             const Budget& budget) {
  MakeGroups(clusters, budget);
  const bool within_cap =
      Spread(cap, budget) <= cap || Spread(0, budget) <= cap;
  SolveProgram(/*clustered=*/true, cap, within_cap, budget);
  return Read();
}

// Those with the most visits come first, since they are the hardest to fit.
void DayAssigner::MakeGroups(const std::vector<int>& clusters,
                             const Budget& budget) {
  std::map<std::tuple<int, int, std::vector<Pattern>>, Group> groups;
  for (int customer = 0; customer < Size(model_.customers); ++customer) {
    const Customer& own = model_.customers[customer];
    Group& group =
        groups[{-FewestVisits(own), clusters[customer], own.patterns}];
    group.members.push_back(customer);
    group.cluster = clusters[customer];
    group.patterns = own.patterns;
    if (!own.patterns.empty()) continue;
    std::vector<Pattern>& listed = patterns_[own.frequency];
    if (listed.empty()) {
      listed = budget.Spent() ? std::vector<Pattern>{EvenPattern(
                                    own.frequency, model_.days, customer)}
                              : SomePatterns(own, model_.days);
    }
    group.patterns = listed;
  }
  groups_.clear();
  for (auto& [key, group] : groups) groups_.push_back(std::move(group));
}

// The greedy answer. Out of time, customers just take the patterns in turn.
// Returns the visits on the fullest day.
int DayAssigner::Spread(int cap, const Budget& budget) {
  std::vector<int> visits(model_.days);
  std::map<int, std::vector<bool>> present;  // By cluster and day.
  for (Group& group : groups_) {
    std::vector<bool>& own =
        present.try_emplace(group.cluster, model_.days).first->second;
    group.counts.assign(group.patterns.size(), 0);
    for (const int customer : group.members) {
      const int best = budget.Spent()
                           ? customer % Size(group.patterns)
                           : BestPattern(group.patterns, cap, visits, own);
      ++group.counts[best];
      for (const int day : group.patterns[best]) {
        ++visits[day];
        own[day] = true;
      }
    }
  }
  return std::ranges::max(visits);
}

// Memory stays claimed until the job ends, so each program claims only what it
// needs beyond the ones before.
bool DayAssigner::AffordsProgram() {
  double variables = 0;
  double terms = 0;
  for (const Group& group : groups_) {
    variables += Size(group.patterns);
    terms += model_.days;
    for (const Pattern& pattern : group.patterns)
      terms += 1 + 3 * Size(pattern);
    if (terms > kMostTerms) return false;
  }
  const double rows = 2.0 * Size(groups_) * model_.days;
  const double bytes = Mip::Bytes(variables + rows, rows, terms);
  if (bytes <= claimed_bytes_) return true;
  refused_ = refused_ ||
             !ClaimOrWarn(run_, bytes - claimed_bytes_,
                          "the days are chosen without the integer program");
  if (!refused_) claimed_bytes_ = bytes;
  return !refused_;
}

// Replaces the groups' counts if CBC finds better ones. Any within the cap are
// better than counts that are not.
void DayAssigner::SolveProgram(bool clustered, int cap, bool within_cap,
                               const Budget& budget) {
  if (budget.Spent() || !AffordsProgram()) return;
  Mip mip;
  const int fullest = mip.AddInteger(cap, clustered ? 0 : 1);
  std::vector<Mip::Terms> visits(model_.days, {{fullest, -1}});
  Presences presences(mip);
  std::set<std::pair<int, int>>
      used;  // Clusters and days, by the counts so far.
  std::vector<int> firsts;
  for (const Group& group : groups_) {
    const int size = Size(group.members);
    Mip::Terms all;
    std::map<int, Mip::Terms> on;  // By day.
    for (int p = 0; p < Size(group.patterns); ++p) {
      all.push_back({mip.AddInteger(size)});
      for (const int day : group.patterns[p]) {
        visits[day].push_back(all.back());
        if (clustered) on[day].push_back(all.back());
        if (group.counts[p] > 0) used.emplace(group.cluster, day);
      }
    }
    firsts.push_back(all.front().variable);
    mip.AddRow(size, all, size);
    for (const auto& [day, terms] : on)
      presences.Require(group.cluster, day, terms, size);
  }
  presences.Tighten(cap);
  for (const Mip::Terms& terms : visits) mip.AddRow(-kInfinity, terms, 0);
  const double known = clustered ? Size(used) : cap;
  const Mip::Result result =
      mip.Solve(budget, {.cutoff = within_cap ? known - 0.5 : kInfinity,
                         .most_nodes = kMostNodes,
                         .strong_branching = false});
  for (int g = 0; g < Size(groups_) && !result.values.empty(); ++g) {
    for (int p = 0; p < Size(groups_[g].counts); ++p) {
      groups_[g].counts[p] =
          static_cast<int>(std::lround(result.values[firsts[g] + p]));
    }
  }
}

Days DayAssigner::Read() const {
  Days days = {.patterns = std::vector<Pattern>(model_.customers.size())};
  std::vector<int> visits(model_.days);
  for (const Group& group : groups_) {
    auto member = group.members.begin();
    for (int p = 0; p < Size(group.patterns); ++p) {
      if (group.counts[p] == 0) continue;
      for (int i = 0; i < group.counts[p]; ++i)
        days.patterns[*member++] = group.patterns[p];
      for (const int day : group.patterns[p]) visits[day] += group.counts[p];
    }
  }
  days.fullest = std::ranges::max(visits);
  return days;
}

}  // namespace rondo::periodic
