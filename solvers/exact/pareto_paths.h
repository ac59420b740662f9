#ifndef RONDO_SOLVERS_EXACT_PARETO_PATHS_H_
#define RONDO_SOLVERS_EXACT_PARETO_PATHS_H_

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solvers/core/run.h"
#include "solvers/exact/network.h"

namespace rondo {

struct Tradeoff {
  double cost = 0;
  double profit = 0;
};

// Tours as the paths from the first vertex of an acyclic graph to its last.
struct Choices {
  struct Arc {
    int from = 0;  // An earlier vertex.
    Tradeoff gain;
    int first = 0;  // It visits `nodes` from here up to `last`.
    int last = 0;
  };

  std::vector<std::vector<Arc>> into;  // By vertex.
  std::vector<int> nodes;

  // The tours of the subtree under `top` that pass it, which is Johnson and
  // Niemi's left-right order: enter the next vertex, or skip its subtree.
  static Choices OfSubtree(const Network& network, int top,
                           std::span<const double> profits);

  // The nodes of a path, given by its arcs from the last to the first.
  std::vector<int> Visits(std::span<const Arc* const> arcs) const;
};

// Tours of which none beats another in both cost and profit, cheapest first.
struct Front {
  std::vector<Tradeoff> points;
  std::function<std::vector<int>(int point)> nodes;
};

// Finds the front of `choices` by merging the fronts along the arcs. That needs
// no whole numbers, and is never more work than a table over the profits.
struct ParetoPaths {
  std::string method;  // For messages.
  double most_cost = kInfinity;
  // The answer has, for every tour, one that costs no more and earns at least
  // 1 / (1 + epsilon) as much.
  double epsilon = 0;
  bool traced = true;  // Otherwise the front has no `nodes`.

  // What to expect, unless the numbers are unusually unkind.
  Footprint Estimate(const Choices& choices) const;

  // Nothing if the run has no time or memory for it. `choices` must outlive the
  // front.
  std::optional<Front> Solve(const Choices& choices, Run& run) const;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_PARETO_PATHS_H_
