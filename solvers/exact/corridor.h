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
  std::vector<int> nodes;  // In order; a node's index here is its rank.
  // By rank: the length from rank 0 to there, and from there to rank 0.
  std::vector<double> ahead;
  std::vector<double> back;
  double circumference = kInfinity;

  int size() const { return Size(nodes); }
  bool round() const { return std::isfinite(circumference); }

  // On a circle, ranks may run on for one more lap.
  int Node(int rank) const { return nodes[rank % size()]; }
  double Ahead(int rank) const {
    return rank < size() ? ahead[rank] : ahead[rank - size()] + circumference;
  }
  double Back(int rank) const {
    return rank < size() ? back[rank] : back[rank - size()] + circumference;
  }
  double ThereAndBack(int low, int high) const {
    return Ahead(high) - Ahead(low) + Back(high) - Back(low);
  }
};

// A line is recognised in any kind of travel, and a circle if given as one.
std::optional<Corridor> FindCorridor(const Lengths& lengths);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_CORRIDOR_H_
