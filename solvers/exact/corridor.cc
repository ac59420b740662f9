#include "solvers/exact/corridor.h"

#include <algorithm>
#include <numeric>
#include <variant>

namespace rondo {
namespace {

template <typename Key>
std::vector<int> SortedBy(int nodes, const Key& key) {
  std::vector<int> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  return order;
}

Corridor FromPositions(const Lengths& lengths,
                       const std::vector<double>& positions,
                       double circumference) {
  const auto position = [&](int node) {
    return positions[lengths.locations[node]];
  };
  Corridor corridor = {.nodes = SortedBy(lengths.size(), position),
                       .circumference = circumference * lengths.scale()};
  for (const int node : corridor.nodes) {
    corridor.ahead.push_back((position(node) - position(corridor.nodes[0])) *
                             lengths.scale());
  }
  corridor.back = corridor.ahead;
  return corridor;
}

}  // namespace

std::optional<Corridor> FindCorridor(const Lengths& lengths) {
  if (const auto* line = std::get_if<Line>(&lengths.travel.space()))
    return FromPositions(lengths, line->positions, kInfinity);
  if (const auto* circle = std::get_if<Circle>(&lengths.travel.space())) {
    return FromPositions(lengths, circle->positions, circle->circumference);
  }
  const double tolerance = lengths.Tolerance();
  if (lengths.size() == 0 || lengths.size() > Lengths::kMostCompared ||
      std::isinf(tolerance))
    return std::nullopt;
  const auto away_from = [&](int origin) {
    return SortedBy(lengths.size(), [&](int node) {
      return lengths(origin, node) + lengths(node, origin);
    });
  };
  Corridor corridor = {.nodes = away_from(away_from(0).back())};
  const std::vector<int>& nodes = corridor.nodes;
  for (int high = 0; high < Size(nodes); ++high) {
    corridor.ahead.push_back(lengths(nodes[0], nodes[high]));
    corridor.back.push_back(lengths(nodes[high], nodes[0]));
    for (int low = 0; low < high; ++low) {
      const double error = std::abs(corridor.ahead[high] - corridor.ahead[low] -
                                    lengths(nodes[low], nodes[high])) +
                           std::abs(corridor.back[high] - corridor.back[low] -
                                    lengths(nodes[high], nodes[low]));
      if (std::isnan(error) || error > tolerance) return std::nullopt;
    }
  }
  return corridor;
}

}  // namespace rondo
