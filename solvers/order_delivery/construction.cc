#include "solvers/order_delivery/construction.h"

#include <algorithm>
#include <numeric>
#include <span>

#include "solvers/order_delivery/partial_tour.h"

namespace rondo::order_delivery {
namespace {

std::vector<int> Absent(const Instance& instance, std::span<const int> nodes) {
  std::vector<bool> present(instance.legs.size());
  for (const int node : nodes) present[node] = true;
  std::vector<int> absent;
  for (int node = 1; node <= instance.jobs(); ++node) {
    if (!present[node]) absent.push_back(node);
  }
  return absent;
}

// Ends the path `nodes` with the jobs that it lacks, and the depot.
std::vector<int> Close(const Instance& instance, std::vector<int> nodes) {
  for (const int node : Absent(instance, nodes)) nodes.push_back(node);
  nodes.push_back(0);
  return nodes;
}

// Swaps the node of `nodes` that is nearest to `from` to the front.
void BringNearestForward(const Legs& legs, int from, std::span<int> nodes) {
  double least = kInfinity;
  int* nearest = nodes.data();
  for (int& node : nodes) {
    const double time = legs(from, node);
    if (time >= least) continue;
    least = time;
    nearest = &node;
  }
  std::swap(nodes.front(), *nearest);
}

}  // namespace

std::vector<int> NearestNeighbourTour(const Instance& instance,
                                      const Neighbours& neighbours,
                                      const Budget& budget, int first) {
  std::vector<int> nodes = {0};
  std::vector<int> left = Absent(instance, nodes);
  std::vector<bool> visited(instance.legs.size());
  visited[0] = true;
  const auto nearest = [&](int from) {
    for (const Neighbour& neighbour : neighbours.After(from)) {
      if (!visited[neighbour.node]) return neighbour.node;
    }
    std::erase_if(left, [&](int node) { return visited[node]; });
    BringNearestForward(instance.legs, from, left);
    return left.front();
  };
  while (Size(nodes) <= instance.jobs() && !budget.Spent()) {
    const bool forced = nodes.size() == 1 && first != 0;
    nodes.push_back(forced ? first : nearest(nodes.back()));
    visited[nodes.back()] = true;
  }
  return Close(instance, std::move(nodes));
}

std::vector<int> OrderByOrderTour(const Instance& instance,
                                  const Budget& budget) {
  // Each order's own path is fixed once, from the depot; only the way to its
  // first job changes as the tour grows.
  std::vector<std::vector<int>> paths(instance.members.begin(),
                                      instance.members.end() - 1);
  std::vector<double> duration(paths.size());
  for (int order = 0; order < Size(paths); ++order) {
    const std::span<int> path = paths[order];
    for (int i = 0; i < Size(path) && !budget.Spent(); ++i) {
      const int from = i == 0 ? 0 : path[i - 1];
      BringNearestForward(instance.legs, from, path.subspan(i));
      if (i > 0) duration[order] += instance.Step(from, path[i]);
    }
  }
  std::vector<int> nodes = {0};
  std::vector<int> left(paths.size());
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty() && !budget.Spent()) {
    int* next = nullptr;
    double least = kInfinity;
    for (int& order : left) {
      const double weight = instance.weights[order];
      const double time =
          instance.Step(nodes.back(), paths[order][0]) + duration[order];
      const double ratio = weight > 0 ? time / weight : kInfinity;
      if (next != nullptr && ratio >= least) continue;
      next = &order;
      least = ratio;
    }
    nodes.insert(nodes.end(), paths[*next].begin(), paths[*next].end());
    *next = left.back();
    left.pop_back();
  }
  return Close(instance, std::move(nodes));
}

std::vector<int> CompleteTour(const Instance& instance, std::vector<int> nodes,
                              const Budget& budget) {
  PartialTour tour(instance);
  tour.Reset(nodes, {});
  for (const int node : Absent(instance, nodes)) {
    if (budget.Spent()) break;
    tour.Insert(node);
  }
  tour.CopyTo(nodes);
  nodes.pop_back();
  return Close(instance, std::move(nodes));
}

}  // namespace rondo::order_delivery
