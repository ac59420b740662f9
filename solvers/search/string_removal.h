#ifndef RONDO_SOLVERS_SEARCH_STRING_REMOVAL_H_
#define RONDO_SOLVERS_SEARCH_STRING_REMOVAL_H_

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/search/fleet.h"
#include "solvers/search/neighbours.h"

namespace rondo {

struct RuinShape {
  double mean_removed = 10;
  int longest_string = 10;
  // The chance that a route which has lost a string loses another.
  double same_route = 0;
  // The chance of joining the loose ends of two holes the other way round.
  double rejoin = 0;

  // Where a problem can price a new order: the chance of a single move in place
  // of all that; else of a double bridge.
  double shift = 0;
  double bridge = 0;
};

// Takes strings of consecutive stops out of the routes around one stop
// (Christiaens and Vanden Berghe 2020). Holes that lie side by side leave room
// for the stops to go back in another way.
template <RoutePolicy P>
class StringRemoval {
 public:
  StringRemoval(Fleet<P>& fleet, const Neighbours& neighbours, RuinShape shape)
      : fleet_(fleet), neighbours_(neighbours), shape_(shape) {}

  // Appends the stops that it takes out on `day` to `removed`.
  void Remove(int centre, int day, Random& random, std::vector<int>& removed) {
    const double longest =
        std::min<double>(shape_.longest_string, MeanLength(day));
    const double most_strings =
        std::max(1.0, 4 * shape_.mean_removed / (1 + longest) - 1);
    const int strings = 1 + static_cast<int>(random.Fraction() * most_strings);
    holes_.clear();
    const auto cut_at = [&](int node) {
      const int route =
          node < fleet_.stops() ? fleet_.RouteOf(node, day) : kNobody;
      if (route == kNobody) return;
      if (std::ranges::count(holes_, route, &Hole::route) == 0 ||
          random.Chance(shape_.same_route)) {
        Cut(route, node, longest, random, removed);
      }
    };
    cut_at(centre);
    for (const Neighbour& neighbour : neighbours_.After(centre)) {
      if (Size(holes_) == strings) break;
      cut_at(neighbour.node);
    }
    if (Size(holes_) > 1 && random.Chance(shape_.rejoin)) {
      Rejoin(holes_[0], holes_[random.Between(1, Size(holes_) - 1)]);
    }
  }

  // Takes out one string that holds the stop at `position`.
  void RemoveAt(int route, int position, Random& random,
                std::vector<int>& removed) {
    holes_.clear();
    Cut(route, fleet_[route].nodes[position], shape_.longest_string, random,
        removed);
  }

 private:
  struct Hole {
    int route = 0;
    int before = 0;  // The node in front of it.
  };

  double MeanLength(int day) const {
    int stops = 0;
    int used = 0;
    for (int i = 0; i < fleet_.routes_a_day(); ++i) {
      const int length = fleet_.Length(day * fleet_.routes_a_day() + i);
      stops += length;
      used += int{length > 0};
    }
    return used == 0 ? 1 : static_cast<double>(stops) / used;
  }

  // Half of the strings spare some stops in their middle.
  void Cut(int route, int stop, double longest, Random& random,
           std::vector<int>& removed) {
    const int length = fleet_.Length(route);
    const int taken = 1 + static_cast<int>(random.Fraction() *
                                           std::min<double>(length, longest));
    const bool split = taken > 1 && taken < length && random.Chance(0.5);
    const int spared = split ? random.Between(1, length - taken) : 0;
    const int span = taken + spared;
    const int position = fleet_.PositionOf(stop, route);
    const int first = random.Between(std::max(1, position - span + 1),
                                     std::min(position, length - span + 1));
    const int head = split ? random.Between(1, taken - 1) : taken;
    holes_.push_back({route, fleet_[route].nodes[first - 1]});
    fleet_.Edit(route, [&](std::vector<int>& nodes) {
      const auto take = [&](int from, int count) {
        const auto begin = nodes.begin() + from;
        std::copy_if(begin, begin + count, std::back_inserter(removed),
                     [&](int node) { return node < fleet_.stops(); });
        nodes.erase(begin, begin + count);
      };
      take(first + head + spared, taken - head);
      take(first, head);
    });
  }

  // 2-opt within a route, 2-opt* between two; undone if it breaks a rule.
  void Rejoin(Hole one, Hole other) {
    const int a = fleet_.PositionOf(one.before, one.route);
    const int b = fleet_.PositionOf(other.before, other.route);
    // A later string may have taken the node in front of a hole.
    if (a > fleet_.Length(one.route) || b > fleet_.Length(other.route)) return;
    const auto toggle = [&] {
      if (one.route != other.route) {
        fleet_.SwapTails(one.route, a, other.route, b);
        return;
      }
      fleet_.Edit(one.route, [&](std::vector<int>& nodes) {
        std::reverse(nodes.begin() + std::min(a, b) + 1,
                     nodes.begin() + std::max(a, b) + 1);
      });
    };
    toggle();
    if (std::isinf(fleet_[one.route].cost + fleet_[other.route].cost)) toggle();
  }

  Fleet<P>& fleet_;
  const Neighbours& neighbours_;
  const RuinShape shape_;
  std::vector<Hole> holes_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_STRING_REMOVAL_H_
