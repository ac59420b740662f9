#include "solvers/search/neighbours.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "solvers/search/spatial_index.h"

namespace rondo {
namespace {

// Without a table, bridges are chosen among this many of the nearest nodes.
constexpr int kIndexedCandidates = 40;

// Reorders and shortens `candidates`. `time(a, b)` runs the list's way.
template <typename Time>
std::vector<Neighbour> Choose(int node, std::vector<Neighbour>& candidates,
                              Neighbours::Shape shape, const Time& time) {
  // Ties go to the next nodes by number, so that the stops of one location
  // form a ring rather than all pointing at the same few.
  const auto nearer = [node](const Neighbour& a, const Neighbour& b) {
    if (a.time != b.time) return a.time < b.time;
    return static_cast<unsigned>(a.node - node) <
           static_cast<unsigned>(b.node - node);
  };
  const auto rest =
      candidates.begin() + std::min(shape.nearest, Size(candidates));
  std::partial_sort(candidates.begin(), rest, candidates.end(), nearer);
  std::vector<Neighbour> chosen(candidates.begin(), rest);
  candidates.erase(candidates.begin(), rest);

  const int most = shape.nearest + shape.bridges;
  for (int i = 0; i < Size(chosen) && Size(chosen) < most; ++i) {
    std::erase_if(candidates, [&](const Neighbour& candidate) {
      const double onward = time(chosen[i].node, candidate.node);
      return onward < candidate.time || onward == 0;
    });
    if (i + 1 == Size(chosen) && !candidates.empty()) {
      chosen.push_back(*std::ranges::min_element(candidates, nearer));
    }
  }
  return chosen;
}

}  // namespace

std::optional<Neighbours> Neighbours::Find(const Legs& legs, Shape shape,
                                           const Budget& budget) {
  SpatialIndex index;
  if (!legs.tabulated()) {
    if (auto embedding = legs.travel().Embed(legs.locations())) {
      index = MakeSpatialIndex(*std::move(embedding),
                               shape.nearest + kIndexedCandidates);
    }
  }
  std::vector<Neighbour> candidates;
  const auto list = [&](int node, const auto& time) {
    candidates.clear();
    const auto consider = [&](int other) {
      if (other != node) candidates.push_back({other, time(node, other)});
    };
    if (index) {
      for (const uint32_t other : index(node))
        consider(static_cast<int>(other));
    } else {
      for (int other = 0; other < legs.size(); ++other) consider(other);
    }
    return Choose(node, candidates, shape, time);
  };

  Neighbours neighbours;
  for (int node = 0; node < legs.size(); ++node) {
    if (budget.Spent()) return std::nullopt;
    neighbours.after_.push_back(list(node, legs));
    if (legs.symmetric()) continue;
    neighbours.before_.push_back(
        list(node, [&](int to, int from) { return legs.Into(to, from); }));
  }
  return neighbours;
}

}  // namespace rondo
