#ifndef RONDO_SOLVERS_SEARCH_MOVE_H_
#define RONDO_SOLVERS_SEARCH_MOVE_H_

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <vector>

namespace rondo {

// The visits at positions `from` to `to`, backwards if `from` is the larger.
struct Stretch {
  int from = 0;
  int to = 0;

  bool reversed() const { return from > to; }
};

// Replaces what lies strictly between the positions `before` and `after` by
// the same visits in a new order. Every operator is such a list of stretches,
// so a problem prices them all in one place.
template <size_t kStretches>
struct Move {
  int before = 0;
  int after = 0;
  std::array<Stretch, kStretches> stretches;
};

// 2-opt:  a [b c d] e  ->  a [d c b] e
inline Move<1> Reverse(int first, int last) {
  return {first - 1, last + 1, {{{last, first}}}};
}

// Or-opt:  a [b c] [d e f] g  ->  a [d e f] [b c] g, where d is at `second`.
inline Move<2> Rotate(int first, int second, int last) {
  return {first - 1, last + 1, {{{second, last}, {first, second - 1}}}};
}

// 2-exchange:  a [b] c d [e] f  ->  a [e] c d [b] f. Needs a visit between.
inline Move<3> Exchange(int first, int last) {
  return {first - 1,
          last + 1,
          {{{last, last}, {first + 1, last - 1}, {first, first}}}};
}

// a [b c] [d e] [f g] h  ->  a [f g] [d e] [b c] h, cutting after each of four
// ascending positions. No chain of improving 2-opt or Or-opt moves undoes it.
inline Move<3> DoubleBridge(const std::array<int, 4>& cuts) {
  return {cuts[0],
          cuts[3] + 1,
          {{{cuts[2] + 1, cuts[3]},
            {cuts[1] + 1, cuts[2]},
            {cuts[0] + 1, cuts[1]}}}};
}

// The nodes that `move` puts between its two ends.
template <size_t kStretches>
void Unroll(const Move<kStretches>& move, const std::vector<int>& nodes,
            std::vector<int>& middle) {
  middle.clear();
  for (const Stretch stretch : move.stretches) {
    if (stretch.reversed()) {
      middle.insert(middle.end(), nodes.rend() - stretch.from - 1,
                    nodes.rend() - stretch.to);
    } else {
      middle.insert(middle.end(), nodes.begin() + stretch.from,
                    nodes.begin() + stretch.to + 1);
    }
  }
}

// Applies `move` to `nodes`; `middle` is scratch space.
template <size_t kStretches>
void Rearrange(const Move<kStretches>& move, std::vector<int>& nodes,
               std::vector<int>& middle) {
  Unroll(move, nodes, middle);
  std::ranges::copy(middle, nodes.begin() + move.before + 1);
}

// One route, as the shared operators see it. Its depot stands at the first and
// the last position. A node that is not on it has a negative position.
template <typename T>
concept Sequence = requires(T tour, const T view, const Move<2>& move,
                            int index, double cutoff) {
  { view.nodes() } -> std::same_as<const std::vector<int>&>;
  { view.PositionOf(index) } -> std::same_as<int>;
  // The travel time from a position to the next.
  { view.LegAfter(index) } -> std::same_as<double>;
  { view.cost() } -> std::same_as<double>;
  // The change in cost: exact if below `cutoff`, else any value not below
  // it.
  { view.Price(move, cutoff) } -> std::same_as<double>;
  tour.Apply(move);
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_MOVE_H_
