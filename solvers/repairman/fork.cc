#include "solvers/repairman/fork.h"

#include <algorithm>
#include <utility>

#include "solvers/exact/network.h"

namespace rondo::repairman {

Fork ForkAt(const Instance& instance, const Corridor& corridor, int origin) {
  const int size = corridor.size();
  const double pace = instance.paces[0];
  Fork fork;
  for (int side = 0; side < 2; ++side) {
    // A customer at the origin itself is the first of the right row.
    const int start = side == 0 && corridor.round() ? origin + size : origin;
    const int to_the_end = side == 0 ? origin : size - origin;
    const int steps = corridor.round() ? size : to_the_end;
    for (int step = 0; step < steps; ++step) {
      const int rank = side == 0 ? start - 1 - step : start + step;
      const int node = corridor.Node(rank);
      if (node >= instance.customers()) {
        if (instance.servers() > 1 && rank != origin) break;
        continue;
      }
      double out =
          pace * std::abs(corridor.Ahead(rank) - corridor.Ahead(start));
      double back = pace * std::abs(corridor.Back(rank) - corridor.Back(start));
      if ((side == 0) != instance.backwards()) std::swap(out, back);
      fork.rows[side].push_back({node, out, back});
    }
  }
  fork.customers =
      corridor.round() ? instance.customers() : fork.Length(0) + fork.Length(1);
  return fork;
}

std::optional<Fork> FindDoubleStar(const Model& model) {
  Lengths lengths = {
      model.travel, {model.servers[0].location}, /*in_time=*/true};
  for (const Customer& customer : model.customers)
    lengths.locations.push_back(customer.location);
  const std::optional<Network> network = ReconstructNetwork(lengths);
  if (!network) return std::nullopt;
  const std::vector<Network::Vertex>& vertices = network->vertices;
  const double pace = 1 / model.servers[0].speed;
  Fork fork = {.customers = Size(model.customers)};

  // The server may be alone at the end of a spoke.
  const bool on_spoke = vertices.size() > 1 &&
                        vertices[1].end == Size(vertices) &&
                        vertices[0].last == 1;
  std::array<int, 2> hubs = {int{on_spoke}, kNobody};
  if (on_spoke) fork.delay = pace * vertices[1].length;
  for (int v = hubs[0]; v < Size(vertices); ++v) {
    const Network::Vertex& vertex = vertices[v];
    const bool is_hub =
        v == hubs[0] || vertex.end > v + 1 || vertex.last > vertex.first + 1;
    if (is_hub && v != hubs[0]) {
      if (hubs[1] != kNobody) return std::nullopt;
      hubs[1] = v;
    }
    const int side = int{(is_hub ? v : vertex.parent) != hubs[0]};
    const double out = side == 0 ? 0 : pace * vertices[hubs[1]].length;
    for (int i = vertex.first; i < vertex.last; ++i) {
      if (network->nodes[i] > 0)
        fork.rows[side].push_back({network->nodes[i] - 1, out, out,
                                   is_hub ? 0 : pace * vertex.length});
    }
  }
  for (auto& row : fork.rows)
    std::ranges::stable_sort(row, {}, &Fork::Tine::spoke);
  return fork;
}

}  // namespace rondo::repairman
