#include "solvers/periodic/paper_days.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "solvers/exact/mip.h"
#include "solvers/periodic/patterns.h"

namespace rondo::periodic {
namespace {

// The cap on a day's visits, over the least that is possible.
constexpr double kCapOverEven = 1.2;
constexpr int kMostNodes = 300;

// Customers of one cluster with the same patterns are alike to the programs, so
// one variable counts those of them that take a pattern.
struct Group {
  int cluster = 0;
  std::vector<Pattern> patterns;
  std::vector<int> members;
  std::vector<int> counts;  // By pattern.
};

std::vector<Group> MakeGroups(const Model& model,
                              const std::vector<int>& clusters) {
  std::map<std::pair<int, std::vector<Pattern>>, std::vector<int>> members;
  for (int customer = 0; customer < Size(model.customers); ++customer) {
    members[{clusters.empty() ? 0 : clusters[customer],
             SomePatterns(model.customers[customer], model.days)}]
        .push_back(customer);
  }
  std::vector<Group> groups;
  groups.reserve(members.size());
  for (const auto& [key, own] : members) {
    groups.push_back(
        {key.first, key.second, own, std::vector<int>(key.second.size())});
  }
  return groups;
}

// A greedy answer, for when CBC finds none within its nodes: each customer adds
// the fewest new clusters to the days under `cap`, and then prefers empty days.
// Returns the visits on the fullest day.
int Spread(int days, int cap, std::vector<Group>& groups) {
  std::vector<int> visits(days);
  std::map<int, std::vector<bool>> open;  // By cluster and day.
  for (Group& group : groups) {
    std::vector<bool>& own =
        open.try_emplace(group.cluster, days).first->second;
    std::ranges::fill(group.counts, 0);
    for (int left = Size(group.members); left > 0; --left) {
      const auto best = std::ranges::min_element(
          group.patterns, {}, [&](const Pattern& pattern) {
            std::array<int, 3> cost{};
            for (const int day : pattern) {
              cost = {cost[0] + std::max(0, visits[day] + 1 - cap),
                      cost[1] + int{!own[day]}, cost[2] + visits[day]};
            }
            return cost;
          });
      ++group.counts[best - group.patterns.begin()];
      for (const int day : *best) {
        ++visits[day];
        own[day] = true;
      }
    }
  }
  return std::ranges::max(visits);
}

// Replaces the groups' counts if CBC finds better ones.
void SolveProgram(int days, bool clustered, int cap, std::vector<Group>& groups,
                  Run& run) {
  Mip mip;
  const int fullest = mip.AddInteger(cap, clustered ? 0 : 1);
  std::vector<Mip::Terms> visits(days, {{fullest, -1}});
  std::map<std::pair<int, int>, int> open;  // By cluster and day.
  std::map<int, bool> used;                 // Of those, by the counts so far.
  std::vector<int> firsts;
  for (const Group& group : groups) {
    const int size = Size(group.members);
    Mip::Terms all;
    std::vector<Mip::Terms> on(days);
    std::vector<int> counts(days);
    for (int p = 0; p < Size(group.patterns); ++p) {
      all.push_back({mip.AddInteger(size)});
      for (const int day : group.patterns[p]) {
        visits[day].push_back(all.back());
        on[day].push_back(all.back());
        counts[day] += group.counts[p];
      }
    }
    firsts.push_back(all.front().variable);
    mip.AddRow(size, all, size);
    for (int day = 0; day < days && clustered; ++day) {
      const auto [entry, added] = open.try_emplace({group.cluster, day});
      if (added) entry->second = mip.AddBinary(1);
      if (counts[day] > 0) used[entry->second] = true;
      on[day].push_back({entry->second, -1.0 * size});
      mip.AddRow(-kInfinity, on[day], 0);
    }
  }
  for (const Mip::Terms& terms : visits) mip.AddRow(-kInfinity, terms, 0);
  const double known = clustered ? Size(used) : cap;
  const Mip::Result result = mip.Solve(
      run.budget(), {.cutoff = known - 0.5, .most_nodes = kMostNodes});
  for (int g = 0; g < Size(groups) && !result.values.empty(); ++g) {
    for (int p = 0; p < Size(groups[g].counts); ++p) {
      groups[g].counts[p] =
          static_cast<int>(std::lround(result.values[firsts[g] + p]));
    }
  }
}

}  // namespace

std::vector<Pattern> AssignDays(const Model& model,
                                const std::vector<int>& clusters, Run& run) {
  std::vector<Group> groups = MakeGroups(model, clusters);
  int cap = Spread(model.days, 0, groups);
  if (!clusters.empty()) {
    cap = static_cast<int>(std::ceil(kCapOverEven * cap));
    if (Spread(model.days, cap, groups) > cap) Spread(model.days, 0, groups);
  }
  SolveProgram(model.days, !clusters.empty(), cap, groups, run);
  std::vector<Pattern> patterns(model.customers.size());
  for (const Group& group : groups) {
    auto member = group.members.begin();
    for (int p = 0; p < Size(group.patterns); ++p) {
      for (int i = 0; i < group.counts[p]; ++i)
        patterns[*member++] = group.patterns[p];
    }
  }
  return patterns;
}

}  // namespace rondo::periodic
