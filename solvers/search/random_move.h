#ifndef RONDO_SOLVERS_SEARCH_RANDOM_MOVE_H_
#define RONDO_SOLVERS_SEARCH_RANDOM_MOVE_H_

#include <algorithm>
#include <array>

#include "solvers/core/random.h"
#include "solvers/search/move.h"
#include "solvers/search/neighbours.h"

namespace rondo {

// Draws a move and returns `attempt(move)`, or false if the draw was no move.
// Where timing outweighs travel, few moves that shorten the route improve it,
// and many cheap draws do more than a descent.
template <Sequence Tour, typename Attempt>
bool TryRandomMove(const Tour& tour, const Neighbours& neighbours,
                   Random& random, const Attempt& attempt) {
  const std::vector<int>& nodes = tour.nodes();
  const int stops = Size(nodes) - 2;
  // From 1 to `most`; short ones are more likely.
  const auto length = [&](int most) {
    return 1 + random.Below(1 + random.Below(most));
  };
  const auto successor = [&](int position) {
    const std::span<const Neighbour> near = neighbours.After(nodes[position]);
    return tour.PositionOf(near[length(Size(near)) - 1].node);
  };
  const double kind = random.Fraction();
  if (kind < 0.5) {
    // Two of its three new legs lead to neighbours.
    std::array<int, 3> cuts = {random.Below(stops + 1)};
    cuts[1] = successor(cuts[0]) - 1;
    if (cuts[1] < 0) return false;
    cuts[2] = random.Chance(0.5) ? successor(cuts[1]) - 1 : cuts[1] + length(8);
    if (int{cuts[0] < cuts[1]} + int{cuts[1] < cuts[2]} +
            int{cuts[2] < cuts[0]} !=
        2)
      return false;
    const auto [low, high] = std::ranges::minmax(cuts);
    return low >= 0 && high <= stops &&
           attempt(Rotate(low + 1, cuts[0] + cuts[1] + cuts[2] - low - high + 1,
                          high));
  }
  const int block = length(8);
  const int between = length(random.Chance(0.5) ? 12 : std::min(stops, 100));
  if (kind < 0.75) {
    const int first = random.Between(1, stops);
    const int last = first + block + between - 1;
    return last <= stops &&
           attempt(Rotate(first, first + (random.Chance(0.5) ? block : between),
                          last));
  }
  const int before = random.Below(stops);
  if (kind < 0.97) {
    const int second = before + length(3);
    const int third = second + between;
    const int fourth = third + length(3);
    return fourth <= stops &&
           attempt(DoubleBridge({before, second, third, fourth}));
  }
  return before + 1 + block <= stops &&
         attempt(Reverse(before + 1, before + 1 + block));
}

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_RANDOM_MOVE_H_
