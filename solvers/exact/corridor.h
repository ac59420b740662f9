#ifndef RONDO_SOLVERS_EXACT_CORRIDOR_H_
#define RONDO_SOLVERS_EXACT_CORRIDOR_H_

#include <cmath>
#include <optional>
#include <vector>

#include "solvers/exact/lengths.h"

namespace rondo {

// Nodes along a line or round a circle. The way back may take longer, as on a
// river.
struct Corridor {
  Lengths lengths;
  std::vector<int> nodes;  // In order; a node's index here is its rank.
  double circumference = kInfinity;

  int size() const { return Size(nodes); }
  bool round() const { return std::isfinite(circumference); }

  // On a circle, ranks may run on for one more lap.
  int Node(int rank) const { return nodes[rank % size()]; }

  // The length of the way that passes the ranks in between. It is measured
  // afresh, because a difference of two lengths from a distant end would have
  // lost its digits.
  double Length(int from, int to) const;

  double ThereAndBack(int from, int to) const {
    return Length(from, to) + Length(to, from);
  }
};

// A line is recognised in any kind of travel, and a circle if given as one.
std::optional<Corridor> FindCorridor(const Lengths& lengths);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_CORRIDOR_H_
