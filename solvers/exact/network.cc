#include "solvers/exact/network.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>
#include <variant>

#include "solvers/exact/corridor.h"
#include "solvers/exact/rounding.h"

namespace rondo {
namespace {

// A tree in any numbering, with any root.
struct Sketch {
  std::vector<int> parents;
  std::vector<double> lengths;
  std::vector<int> vertex_of;  // By node.

  int Add(int parent, double length) {
    parents.push_back(parent);
    lengths.push_back(length);
    return Size(parents) - 1;
  }

  void Reroot(int root) {
    int below = -1;
    double length = 0;
    for (int vertex = root; vertex >= 0;) {
      std::swap(length, lengths[vertex]);
      const int above = std::exchange(parents[vertex], below);
      below = std::exchange(vertex, above);
    }
  }

  // By vertex: the length of the path from `start`.
  std::vector<double> PathsFrom(int start) const {
    constexpr double kUnknown = -1;
    std::vector<double> paths(parents.size(), kUnknown);
    double length = 0;
    for (int vertex = start; vertex >= 0; vertex = parents[vertex]) {
      paths[vertex] = length;
      length += lengths[vertex];
    }
    std::vector<int> unknown;
    for (int vertex = 0; vertex < Size(paths); ++vertex) {
      for (int v = vertex; paths[v] == kUnknown; v = parents[v]) {
        unknown.push_back(v);
      }
      for (; !unknown.empty(); unknown.pop_back()) {
        const int v = unknown.back();
        paths[v] = paths[parents[v]] + lengths[v];
      }
    }
    return paths;
  }
};

// Leaves out the vertices that lead to no node, and those that only lie on the
// way, and joins the two ends of an edge without length.
Network Arrange(Sketch sketch) {
  const int root = sketch.vertex_of[0];
  sketch.Reroot(root);
  std::vector<std::vector<int>> children(sketch.parents.size());
  std::vector<std::vector<int>> held(children.size());
  std::vector<bool> linked(children.size());
  for (int node = 0; node < Size(sketch.vertex_of); ++node) {
    held[sketch.vertex_of[node]].push_back(node);
    for (int vertex = sketch.vertex_of[node]; vertex != root && !linked[vertex];
         vertex = sketch.parents[vertex]) {
      linked[vertex] = true;
      children[sketch.parents[vertex]].push_back(vertex);
    }
  }
  for (const int vertex : TopDown(sketch.parents)) {
    std::vector<int> open = std::exchange(children[vertex], {});
    while (!open.empty()) {
      const int child = open.back();
      open.pop_back();
      const bool on_the_way =
          held[child].empty() && children[child].size() == 1;
      if (sketch.lengths[child] > 0 && !on_the_way) {
        children[vertex].push_back(child);
        continue;
      }
      held[vertex].insert(held[vertex].end(), held[child].begin(),
                          held[child].end());
      for (const int below : std::exchange(children[child], {})) {
        sketch.lengths[below] += sketch.lengths[child];
        open.push_back(below);
      }
    }
  }

  Network network;
  for (std::vector<std::pair<int, int>> open = {{root, -1}}; !open.empty();) {
    const auto [vertex, parent] = open.back();
    open.pop_back();
    const int number = Size(network.vertices);
    const int first = Size(network.nodes);
    network.nodes.insert(network.nodes.end(), held[vertex].begin(),
                         held[vertex].end());
    network.vertices.push_back({parent, sketch.lengths[vertex], number + 1,
                                first, Size(network.nodes)});
    for (const int child : children[vertex]) open.emplace_back(child, number);
  }
  for (int v = Size(network.vertices) - 1; v > 0; --v) {
    int& end = network.vertices[network.vertices[v].parent].end;
    end = std::max(end, network.vertices[v].end);
  }
  return network;
}

// Finds the tree from the lengths alone, in O(n^2). Each node branches off the
// path to the earlier node with which it shares the longest way from the root.
// The nearest nodes come first, so that a distant one cannot blur their places.
class Reconstruction {
 public:
  explicit Reconstruction(const Lengths& lengths)
      : lengths_(lengths),
        sketch_{.parents = {-1},
                .lengths = {0},
                .vertex_of = std::vector<int>(lengths.size())} {
    for (int node = 0; node < lengths.size(); ++node) {
      away_.push_back(lengths(0, node));
    }
  }

  std::optional<Network> Find() {
    std::vector<int> order(away_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int node) { return away_[node]; });
    if (std::isinf(away_[order.back()])) return std::nullopt;
    for (int i = 1; i < Size(order); ++i) {
      const std::span<const int> earlier = std::span(order).first(i);
      Attach(order[i], earlier);
      if (!HasTrueLengths(order[i], earlier) || lengths_.OutOfTime()) {
        return std::nullopt;
      }
    }
    return Arrange(std::move(sketch_));
  }

 private:
  int AddVertex(int parent, double depth) {
    depths_.push_back(depth);
    return sketch_.Add(parent, depth - depths_[parent]);
  }

  void Attach(int node, std::span<const int> earlier) {
    int vertex = 0;
    double fork = 0;
    for (const int other : earlier) {
      const double shared =
          (away_[node] - lengths_(node, other) + away_[other]) / 2;
      if (shared <= fork) continue;
      fork = shared;
      vertex = sketch_.vertex_of[other];
    }
    const double noise = RoundingError(away_[node]);
    while (vertex > 0 && depths_[sketch_.parents[vertex]] >= fork - noise) {
      vertex = sketch_.parents[vertex];
    }
    if (depths_[vertex] > fork + noise) {
      const int junction = AddVertex(sketch_.parents[vertex], fork);
      sketch_.parents[vertex] = junction;
      sketch_.lengths[vertex] = depths_[vertex] - fork;
      vertex = junction;
    }
    const bool beyond = away_[node] > depths_[vertex] + noise;
    sketch_.vertex_of[node] = beyond ? AddVertex(vertex, away_[node]) : vertex;
  }

  // The edges are differences of depths, and carry their rounding errors. Those
  // are excused only while they are far below the slack.
  bool HasTrueLengths(int node, std::span<const int> earlier) const {
    const double inherited =
        std::min(2 * RoundingError(away_[node]), kSlack / 1000);
    const std::vector<double> paths =
        sketch_.PathsFrom(sketch_.vertex_of[node]);
    return std::ranges::all_of(earlier, [&](int other) {
      const double path = paths[sketch_.vertex_of[other]];
      const double tolerance = RoundingError(path) + inherited;
      return std::abs(lengths_(node, other) - path) <= tolerance &&
             std::abs(lengths_(other, node) - path) <= tolerance;
    });
  }

  const Lengths& lengths_;
  Sketch sketch_;
  std::vector<double> away_;          // By node: from the root.
  std::vector<double> depths_ = {0};  // By vertex.
};

}  // namespace

std::optional<Network> FindNetwork(const Lengths& lengths) {
  Sketch sketch = {.vertex_of = lengths.locations};
  if (const auto* tree = std::get_if<Tree>(&lengths.travel.space())) {
    for (int vertex = 0; vertex < tree->size(); ++vertex) {
      const int parent = tree->Parent(vertex);
      sketch.Add(
          parent,
          parent < 0 ? 0 : tree->Distance(vertex, parent) * lengths.scale());
    }
    return Arrange(std::move(sketch));
  }
  if (std::holds_alternative<Line>(lengths.travel.space())) {
    const std::optional<Corridor> line = FindCorridor(lengths);
    for (int rank = 0; line && rank < line->size(); ++rank) {
      sketch.vertex_of[line->nodes[rank]] =
          sketch.Add(rank - 1, line->Length(std::max(rank - 1, 0), rank));
    }
    return Arrange(std::move(sketch));
  }
  if (lengths.size() > Lengths::kMostCompared) return std::nullopt;
  return Reconstruction(lengths).Find();
}

}  // namespace rondo
