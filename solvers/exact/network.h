#ifndef RONDO_SOLVERS_EXACT_NETWORK_H_
#define RONDO_SOLVERS_EXACT_NETWORK_H_

#include <optional>
#include <vector>

#include "solvers/exact/lengths.h"

namespace rondo {

// A tree whose paths have the given lengths, rooted where node 0 is. Vertices
// are numbered depth first, and every leaf holds a node.
struct Network {
  struct Vertex {
    int parent = -1;
    double length = 0;  // Of the edge to the parent.
    int end = 0;    // The subtree is the vertices from this one up to `end`.
    int first = 0;  // Its own nodes are `nodes` from here up to `last`.
    int last = 0;
  };

  std::vector<Vertex> vertices;
  std::vector<int> nodes;  // By vertex.
};

// In O(n log n) for travel given as a tree or a line, and otherwise in O(n^2).
// Every vertex holds a node or is a junction, and every edge has a length.
std::optional<Network> FindNetwork(const Lengths& lengths);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_NETWORK_H_
