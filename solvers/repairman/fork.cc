#include "solvers/repairman/fork.h"

#include <utility>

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
      double out = pace * corridor.Length(start, rank);
      double back = pace * corridor.Length(rank, start);
      if (instance.backwards()) std::swap(out, back);
      fork.rows[side].push_back({node, out, back});
    }
  }
  fork.customers =
      corridor.round() ? instance.customers() : fork.Length(0) + fork.Length(1);
  return fork;
}

}  // namespace rondo::repairman
