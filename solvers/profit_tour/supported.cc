#include "solvers/profit_tour/supported.h"

#include <algorithm>
#include <memory>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "solvers/exact/rounding.h"
#include "solvers/profit_tour/answer.h"

namespace rondo::profit_tour {
namespace {

struct Tour : Tradeoff {
  std::vector<const Choices::Arc*> arcs;
};

// Of worth.profit x profit - worth.cost x cost: how much more tour `to` has
// than `from`, and how much of that may be rounding. The product of two tiny
// doubles needs the wider type.
struct Advantage {
  Advantage(Tradeoff from, Tradeoff to, Tradeoff worth) {
    const long double of_profit = worth.profit;
    const long double of_cost = worth.cost;
    gain =
        of_profit * (to.profit - from.profit) - of_cost * (to.cost - from.cost);
    noise =
        of_profit * RoundingError(to.profit) + of_cost * RoundingError(to.cost);
  }

  long double gain;
  long double noise;
};

// Maximises worth.profit x profit - worth.cost x cost. Where one of the two is
// worth nothing, it still breaks ties.
Tour LongestPath(const Choices& choices, Tradeoff worth) {
  std::vector<Tradeoff> best(choices.into.size());
  std::vector<const Choices::Arc*> via(best.size());
  for (int vertex = 1; vertex < Size(best); ++vertex) {
    for (const Choices::Arc& arc : choices.into[vertex]) {
      const Tradeoff own = {best[arc.from].cost + arc.gain.cost,
                            best[arc.from].profit + arc.gain.profit};
      const Tradeoff more = {own.cost - best[vertex].cost,
                             own.profit - best[vertex].profit};
      const auto [gain, noise] = Advantage(best[vertex], own, worth);
      if (via[vertex] != nullptr &&
          (gain < -noise || (gain <= noise && more.profit <= more.cost)))
        continue;
      best[vertex] = own;
      via[vertex] = &arc;
    }
  }
  Tour tour = {best.back()};
  for (int vertex = Size(best) - 1; vertex > 0; vertex = via[vertex]->from)
    tour.arcs.push_back(via[vertex]);
  return tour;
}

Front ToFront(const Choices& choices, std::vector<Tour> tours) {
  const std::vector<Tradeoff> points(tours.begin(), tours.end());
  return Sift(points, [&choices, tours = std::move(tours)](int i) {
    return choices.Visits(tours[i].arcs);
  });
}

}  // namespace

// The group of vertices with the most profit for its cost is worth having as
// soon as its parent is, so it joins the parent's group. Each that joins the
// root's makes a point.
Front SupportedOnTree(const Model& model, const Network& network) {
  const int size = Size(network.vertices);
  std::vector<Tradeoff> groups(size);
  std::vector<int> leader(size);
  std::iota(leader.begin(), leader.end(), 0);
  std::priority_queue<std::pair<long double, int>> queue;
  const auto yield = [&](int v) {
    return Ratio(groups[v].profit, groups[v].cost);
  };
  for (int v = 0; v < size; ++v) {
    const Network::Vertex& vertex = network.vertices[v];
    groups[v].cost = 2 * vertex.length;
    for (int i = vertex.first; i < vertex.last; ++i)
      groups[v].profit += model.profits[network.nodes[i]];
    if (v > 0) queue.emplace(yield(v), v);
  }
  std::vector<int> joined(size);  // The vertex's own leader when it joined.
  std::vector<int> since(size);   // The first point that has the vertex.
  std::vector<Tradeoff> points = {groups[0]};
  for (; !queue.empty();) {
    const auto [queued, v] = queue.top();
    queue.pop();
    if (leader[v] != v || queued != yield(v)) continue;
    int above = network.vertices[v].parent;
    while (leader[above] != above)
      above = leader[above] = leader[leader[above]];
    joined[v] = leader[v] = above;
    groups[above] = {groups[above].cost + groups[v].cost,
                     groups[above].profit + groups[v].profit};
    if (above > 0) {
      queue.emplace(yield(above), above);
    } else {
      since[v] = Size(points);
      points.push_back(groups[0]);
    }
  }
  for (int v = 1; v < size; ++v)
    since[v] = std::max(since[v], since[joined[v]]);
  return Sift(points, [&network, since](int point) {
    std::vector<int> nodes;
    for (int v = 0; v < Size(since); ++v) {
      const Network::Vertex& vertex = network.vertices[v];
      if (since[v] <= point)
        nodes.insert(nodes.end(), network.nodes.begin() + vertex.first,
                     network.nodes.begin() + vertex.last);
    }
    return nodes;
  });
}

std::optional<Front> Supported(const Choices& choices, const Budget& budget) {
  std::vector<Tour> tours = {LongestPath(choices, {.cost = 1}),
                             LongestPath(choices, {.profit = 1})};
  for (std::vector<std::pair<int, int>> open = {{0, 1}}; !open.empty();) {
    if (budget.Spent()) return std::nullopt;
    const auto [low, high] = open.back();
    open.pop_back();
    const Tradeoff worth = {tours[high].profit - tours[low].profit,
                            tours[high].cost - tours[low].cost};
    if (worth.cost <= 0 || worth.profit <= 0) continue;
    Tour found = LongestPath(choices, worth);
    const auto [gain, noise] = Advantage(tours[low], found, worth);
    if (gain <= 2 * noise) continue;
    open.emplace_back(low, Size(tours));
    open.emplace_back(Size(tours), high);
    tours.push_back(std::move(found));
  }
  return ToFront(choices, std::move(tours));
}

Front BestForShare(const Choices& choices, double share) {
  return ToFront(choices, {LongestPath(choices, {1 - share, share})});
}

}  // namespace rondo::profit_tour
