#include "solvers/profit_tour/choices.h"

#include <algorithm>

#include "solvers/exact/rounding.h"

namespace rondo::profit_tour {

Choices AlongCorridor(const Model& model, const Corridor& corridor) {
  const int size = corridor.size();
  const int depot = static_cast<int>(std::ranges::find(corridor.nodes, 0) -
                                     corridor.nodes.begin());
  Choices choices = {.into = {{}, {{.from = 0}}, {{.from = 1}}}};
  const auto add_way = [&](int vertex, int start, int direction, int steps) {
    Choices::Arc arc = {.from = vertex - 1, .first = Size(choices.nodes)};
    for (int rank = start + direction; steps > 0; rank += direction, --steps) {
      arc.gain.cost = corridor.ThereAndBack(start, rank);
      // From half-way on, going round is no dearer; so the two ways never meet.
      if (arc.gain.cost + RoundingError(arc.gain.cost) >=
          corridor.circumference)
        break;
      arc.gain.profit += model.profits[corridor.Node(rank)];
      choices.nodes.push_back(corridor.Node(rank));
      arc.last = Size(choices.nodes);
      choices.into[vertex].push_back(arc);
    }
  };
  add_way(1, depot, 1, corridor.round() ? size - 1 : size - 1 - depot);
  add_way(2, corridor.round() ? depot + size : depot, -1,
          corridor.round() ? size - 1 : depot);
  if (!corridor.round()) return choices;
  Choices::Arc round = {.gain = {.cost = corridor.circumference},
                        .first = Size(choices.nodes)};
  for (int rank = depot + 1; rank < depot + size; ++rank) {
    choices.nodes.push_back(corridor.Node(rank));
    round.gain.profit += model.profits[corridor.Node(rank)];
  }
  round.last = Size(choices.nodes);
  choices.into[2].push_back(round);
  return choices;
}

Choices InOrder(const Model& model, const std::vector<int>& order) {
  const int size = Size(order);
  Choices choices = {.into = std::vector<std::vector<Choices::Arc>>(size + 1),
                     .nodes = order};
  choices.nodes.push_back(0);
  for (int to = 1; to <= size; ++to) {
    const int node = choices.nodes[to];
    // The nearest first, since they leave the fewest labels for the others.
    for (int from = to - 1; from >= 0; --from) {
      const double cost = model.travel.Distance(model.locations[order[from]],
                                                model.locations[node]);
      choices.into[to].push_back(
          {from, {cost, model.profits[node]}, to, to + 1});
    }
  }
  return choices;
}

}  // namespace rondo::profit_tour
