#include "solvers/patrol/policy.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace rondo::patrol {
namespace {

// Longer cycles gain little, and cost every step.
constexpr int kMostVisitsASite = 4;

int Next(const std::vector<int>& nodes, int position) {
  return position + 2 < Size(nodes) ? position + 1 : 1;
}

}  // namespace

bool IsLapAsPredicted(double old_lap, double growth,
                      const Policy::Route& route) {
  return std::abs(old_lap + growth - route.cost) <=
         1e-9 * (old_lap + route.cost);
}

void Tidy(std::vector<int>& nodes) {
  nodes.erase(std::unique(nodes.begin() + 1, nodes.end() - 1), nodes.end() - 1);
  if (nodes.size() > 3 && nodes[1] == nodes[nodes.size() - 2])
    nodes.erase(nodes.end() - 2);
}

void Policy::Update(Route& route) {
  const std::vector<int>& nodes = route.nodes;
  const int length = Size(nodes) - 2;
  times_.assign(nodes.size(), 0);
  for (int p = 1; p <= length; ++p) {
    times_[p + 1] = times_[p] + legs_(nodes[p], nodes[Next(nodes, p)]);
    last_[nodes[p]] = p;
  }
  const double lap = times_.back();
  route.sites = 0;
  route.profit = 0;
  route.neglected.clear();
  route.spare.assign(nodes.size(), kInfinity);
  double spare_anywhere = kInfinity;
  for (int p = 1; p <= length; ++p) {
    const int site = nodes[p];
    const int before = std::exchange(last_[site], p);
    const double spare =
        Gap(site) - (times_[p] - times_[before] + (before >= p ? lap : 0));
    if (spare < 0 || std::isinf(lap)) route.neglected.push_back(site);
    route.sites += int{before >= p};
    route.profit += before >= p ? model_.sites[site].profit : 0;
    if (before == p) spare_anywhere = std::min(spare_anywhere, spare);
    for (int q = before; q != p; q = Next(nodes, q))
      route.spare[q] = std::min(route.spare[q], spare);
  }
  for (double& spare : route.spare) spare = std::min(spare, spare_anywhere);
  route.cost = route.neglected.empty() ? lap : kInfinity;
}

double Policy::Detour(const std::vector<int>& nodes, int after,
                      int site) const {
  const int next = nodes[Next(nodes, after)];
  return legs_.Into(site, nodes[after]) + legs_(site, next) -
         legs_(nodes[after], next);
}

bool Policy::Weave(const Route& route, int site, Random& random,
                   Route& result) {
  const std::vector<int>& nodes = route.nodes;
  int first = kNobody;
  double least = kInfinity;
  for (int p = 1; p + 1 < Size(nodes); ++p) {
    const double detour = Detour(nodes, p, site);
    if (detour >= least || detour > route.spare[p] || random.Chance(0.05))
      continue;
    least = detour;
    first = p;
  }
  if (first == kNobody) return false;

  // From each visit, go on as far as its gap allows, and take the best place in
  // the second half of that way.
  places_ = {first};
  for (int from = first;;) {
    double time = legs_(site, nodes[Next(nodes, from)]);
    int best = kNobody;
    double best_price = kInfinity;
    int p = Next(nodes, from);
    for (; p != first && time <= Gap(site); p = Next(nodes, p)) {
      const double gap = time + legs_.Into(site, nodes[p]);
      const double detour = Detour(nodes, p, site);
      const double price = detour + std::max(0.0, Gap(site) / 2 - gap);
      if (gap <= Gap(site) && detour <= route.spare[p] && price <= best_price) {
        best = p;
        best_price = price;
      }
      time += legs_(nodes[p], nodes[Next(nodes, p)]);
    }
    if (p == first && time + legs_.Into(site, nodes[first]) <= Gap(site)) break;
    if (best == kNobody) return false;
    places_.push_back(from = best);
  }
  if (Size(nodes) + Size(places_) > kMostVisitsASite * (route.sites + 4))
    return false;
  result.nodes = nodes;
  std::ranges::sort(places_, std::greater());
  [[maybe_unused]] double growth = 0;
  for (const int place : places_) {
    result.nodes.insert(result.nodes.begin() + place + 1, site);
    growth += Detour(nodes, place, site);
  }
  Update(result);
  assert(std::isinf(result.cost) ||
         IsLapAsPredicted(route.cost, growth, result));
  return std::isfinite(result.cost);
}

bool Policy::AddLap(const Route& route, int site, Random& random,
                    Route& result) {
  constexpr int kMostRounds = 3;
  const int length = Size(route.nodes) - 2;
  if (route.cost > Gap(site)) return false;
  std::vector<int>& nodes = result.nodes;
  for (const int node : route.nodes) {
    if (node < stops()) marks_[node] = 0;
  }
  const int start = random.Below(length);
  for (int round = 0; round <= kMostRounds; ++round) {
    nodes = route.nodes;
    std::rotate(nodes.begin() + 1, nodes.begin() + 1 + start, nodes.end() - 1);
    for (int p = 1; p <= length; ++p) {
      if (marks_[nodes[p]] != 0) nodes.insert(nodes.end() - 1, nodes[p]);
    }
    int best = length;
    for (int p = length + 1; p + 1 < Size(nodes); ++p) {
      if (best == length || Detour(nodes, p, site) < Detour(nodes, best, site))
        best = p;
    }
    nodes.insert(nodes.begin() + best + 1, site);
    Tidy(nodes);
    if (Size(nodes) > kMostVisitsASite * (route.sites + 4)) return false;
    Update(result);
    if (std::isfinite(result.cost)) return true;
    marks_[site] = 1;
    if (std::ranges::all_of(result.neglected,
                            [&](int node) { return marks_[node] != 0; }))
      return false;
    for (const int node : result.neglected) marks_[node] = 1;
  }
  return false;
}

}  // namespace rondo::patrol
