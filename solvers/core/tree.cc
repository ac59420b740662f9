#include "solvers/core/tree.h"

#include <utility>

#include "solvers/core/numbers.h"

namespace rondo {

std::vector<int> TopDown(const std::vector<int>& parents) {
  std::vector<std::vector<int>> children(parents.size());
  std::vector<int> order;
  for (int v = 0; v < Size(parents); ++v) {
    (parents[v] < 0 ? order : children[parents[v]]).push_back(v);
  }
  for (int i = 0; i < Size(order); ++i) {
    const std::vector<int>& below = children[order[i]];
    order.insert(order.end(), below.begin(), below.end());
  }
  return order;
}

Tree::Tree(const std::vector<int>& parents, const std::vector<double>& lengths)
    : vertices_(parents.size()) {
  const std::vector<int> order = TopDown(parents);
  std::vector<int> subtree(parents.size(), 1);
  std::vector<int> largest_child(parents.size(), -1);
  for (int i = Size(order) - 1; i > 0; --i) {
    const int v = order[i];
    subtree[parents[v]] += subtree[v];
    int& largest = largest_child[parents[v]];
    if (largest < 0 || subtree[v] > subtree[largest]) largest = v;
  }
  for (const int v : order) {
    const int parent = parents[v];
    vertices_[v].chain_top = v;
    if (parent < 0) continue;
    const Vertex& above = vertices_[parent];
    vertices_[v] = {
        .parent = parent,
        .level = above.level + 1,
        .chain_top = largest_child[parent] == v ? above.chain_top : v,
        .depth = above.depth + lengths[v]};
  }
}

double Tree::Distance(int from, int to) const {
  const Vertex* a = &vertices_[from];
  const Vertex* b = &vertices_[to];
  while (a->chain_top != b->chain_top) {
    if (vertices_[a->chain_top].level < vertices_[b->chain_top].level) {
      std::swap(a, b);
    }
    a = &vertices_[vertices_[a->chain_top].parent];
  }
  const double fork = (a->level < b->level ? a : b)->depth;
  return (vertices_[from].depth - fork) + (vertices_[to].depth - fork);
}

}  // namespace rondo
