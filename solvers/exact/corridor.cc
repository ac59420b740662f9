#include "solvers/exact/corridor.h"

#include <algorithm>
#include <numeric>
#include <variant>

#include "solvers/exact/rounding.h"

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
  return {.lengths = lengths,
          .nodes = SortedBy(lengths.size(), position),
          .circumference = circumference * lengths.scale()};
}

// Whether every leg to and from rank `high` is as long as the way through the
// rank before it.
bool ExtendsLine(const Corridor& corridor, int high) {
  const double last_step = corridor.Length(high - 1, high);
  const double first_step_back = corridor.Length(high, high - 1);
  for (int low = 0; low < high; ++low) {
    if (!EqualButForRounding(corridor.Length(low, high),
                             corridor.Length(low, high - 1) + last_step) ||
        !EqualButForRounding(
            corridor.Length(high, low),
            first_step_back + corridor.Length(high - 1, low))) {
      return false;
    }
  }
  return true;
}

}  // namespace

double Corridor::Length(int from, int to) const {
  if (!round()) return lengths(nodes[from], nodes[to]);
  const auto& circle = std::get<Circle>(lengths.travel.space());
  const auto position = [&](int rank) {
    return circle.positions[lengths.locations[Node(rank)]];
  };
  const auto [low, high] = std::minmax(from, to);
  const int laps = high / size() - low / size();
  return (position(high) - position(low) + laps * circle.circumference) *
         lengths.scale();
}

std::optional<Corridor> FindCorridor(const Lengths& lengths) {
  if (const auto* line = std::get_if<Line>(&lengths.travel.space()))
    return FromPositions(lengths, line->positions, kInfinity);
  if (const auto* circle = std::get_if<Circle>(&lengths.travel.space())) {
    return FromPositions(lengths, circle->positions, circle->circumference);
  }
  if (lengths.size() == 0 || lengths.size() > Lengths::kMostCompared) {
    return std::nullopt;
  }
  const auto away_from = [&](int origin) {
    return SortedBy(lengths.size(), [&](int node) {
      return lengths(origin, node) + lengths(node, origin);
    });
  };
  Corridor corridor = {lengths, away_from(away_from(0).back())};
  for (int high = 1; high < corridor.size(); ++high) {
    if (!ExtendsLine(corridor, high) || lengths.OutOfTime())
      return std::nullopt;
  }
  return corridor;
}

}  // namespace rondo
