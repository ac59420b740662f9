#ifndef RONDO_SOLVERS_CORE_TREE_H_
#define RONDO_SOLVERS_CORE_TREE_H_

#include <vector>

namespace rondo {

// The vertices that lead to a root (a parent of -1), each after its parent.
// Those on or below a cycle are left out.
std::vector<int> TopDown(const std::vector<int>& parents);

// Distances in a tree, in O(log n) time and O(n) memory.
class Tree {
 public:
  // `parents` has one root and no cycle; lengths[v] is the edge above v.
  Tree(const std::vector<int>& parents, const std::vector<double>& lengths);

  int size() const { return static_cast<int>(vertices_.size()); }
  double Distance(int from, int to) const;
  int Parent(int vertex) const { return vertices_[vertex].parent; }

 private:
  // The tree is cut into chains that follow each vertex's largest subtree, so
  // the way to the root meets O(log n) of them.
  struct Vertex {
    int parent = -1;
    int level = 0;
    int chain_top = 0;
    double depth = 0;
  };

  std::vector<Vertex> vertices_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_TREE_H_
