#include "solvers/exact/network.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>

#include "solvers/exact/corridor.h"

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
};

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
  const auto line = std::holds_alternative<Line>(lengths.travel.space())
                        ? FindCorridor(lengths)
                        : std::nullopt;
  if (!line) return ReconstructNetwork(lengths);
  for (int rank = 0; rank < line->size(); ++rank) {
    sketch.vertex_of[line->nodes[rank]] = sketch.Add(
        rank - 1, rank == 0 ? 0 : line->ahead[rank] - line->ahead[rank - 1]);
  }
  return Arrange(std::move(sketch));
}

// Each node branches off the path to the earlier node with which it shares the
// longest way from the root. What it shares with any other then follows.
std::optional<Network> ReconstructNetwork(const Lengths& lengths) {
  const double tolerance = lengths.Tolerance();
  if (lengths.size() > Lengths::kMostCompared || std::isinf(tolerance))
    return std::nullopt;
  std::vector<double> away = {0};  // By node.
  const auto shared = [&](int a, int b) {
    return (away[a] + away[b] - lengths(a, b)) / 2;
  };
  Sketch sketch = {.parents = {-1}, .lengths = {0}, .vertex_of = {0}};
  std::vector<double> depths = {0};  // By vertex.
  const auto add = [&](int parent, double depth) {
    depths.push_back(depth);
    return sketch.Add(parent, depth - depths[parent]);
  };
  for (int node = 1; node < lengths.size(); ++node) {
    away.push_back(lengths(0, node));
    int closest = 0;
    double fork = 0;
    for (int other = 0; other < node; ++other) {
      if (std::isinf(lengths(node, other)) ||
          std::abs(lengths(node, other) - lengths(other, node)) > tolerance)
        return std::nullopt;
      if (shared(node, other) <= fork) continue;
      fork = shared(node, other);
      closest = other;
    }
    if (fork > away[node] + tolerance) return std::nullopt;
    for (int other = 0; other < node; ++other) {
      if (std::abs(shared(node, other) -
                   std::min(fork, shared(closest, other))) > tolerance)
        return std::nullopt;
    }
    int vertex = sketch.vertex_of[closest];
    while (vertex > 0 && depths[sketch.parents[vertex]] >= fork - tolerance)
      vertex = sketch.parents[vertex];
    if (depths[vertex] > fork + tolerance) {
      const int junction = add(sketch.parents[vertex], fork);
      sketch.parents[vertex] = junction;
      sketch.lengths[vertex] = depths[vertex] - fork;
      vertex = junction;
    }
    sketch.vertex_of.push_back(
        away[node] > fork + tolerance ? add(vertex, away[node]) : vertex);
  }
  return Arrange(std::move(sketch));
}

}  // namespace rondo
