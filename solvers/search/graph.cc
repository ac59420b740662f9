#include "solvers/search/graph.h"

#include <algorithm>
#include <numeric>

namespace rondo {
namespace {

// Dijkstra's and Prim's algorithms: settles the node of the least label, and
// lowers each other label to `offer(label, settled, other)`.
template <typename Offer>
std::vector<double> Grow(int size, int origin, const Offer& offer) {
  std::vector<double> labels(size, kInfinity);
  std::vector<int> open(size);
  std::iota(open.begin(), open.end(), 0);
  labels[origin] = 0;
  for (int next = origin; !open.empty();) {
    const int settled = open[next];
    open.erase(open.begin() + next);
    next = 0;
    double least = kInfinity;
    for (int i = 0; i < Size(open); ++i) {
      double& label = labels[open[i]];
      label = std::min(label, offer(labels[settled], settled, open[i]));
      if (label >= least) continue;
      least = label;
      next = i;
    }
  }
  return labels;
}

}  // namespace

std::vector<double> ShortestTimes(const Legs& legs, int origin,
                                  Direction direction) {
  return Grow(legs.size(), origin, [&](double time, int settled, int other) {
    return time + (direction == Direction::kFrom ? legs(settled, other)
                                                 : legs.Into(settled, other));
  });
}

std::vector<double> ShortestTimes(const Travel& travel,
                                  const std::vector<int>& locations, int origin,
                                  Direction direction) {
  return Grow(
      Size(locations), origin, [&](double time, int settled, int other) {
        const int near = locations[settled];
        const int far = locations[other];
        return time + (direction == Direction::kFrom ? travel.Time(near, far)
                                                     : travel.Time(far, near));
      });
}

std::vector<double> SpanningTreeLegs(const Legs& legs) {
  std::vector<double> times =
      Grow(legs.size(), 0, [&](double /*time*/, int settled, int other) {
        return std::min(legs(settled, other), legs.Into(settled, other));
      });
  times.erase(times.begin());
  return times;
}

double TypicalLeg(const Legs& legs) {
  constexpr int kSampled = 64;
  constexpr int kNearest = 5;
  // Beyond this many medians, a leg stands for something else: a clock that
  // starts at a timestamp, or a road that is closed.
  constexpr double kOutlier = 1000;
  std::vector<double> short_legs;
  std::vector<double> times;
  for (int from = 0; from < legs.size(); from += legs.size() / kSampled + 1) {
    times.clear();
    for (int to = 0; to < legs.size(); ++to) {
      const double time = legs(from, to);
      if (time > 0 && time < legs.missing_time()) times.push_back(time);
    }
    const auto end = times.begin() + std::min(kNearest, Size(times));
    std::ranges::partial_sort(times, end);
    short_legs.insert(short_legs.end(), times.begin(), end);
  }
  if (short_legs.empty()) return 1;
  std::ranges::sort(short_legs);
  const double most = kOutlier * short_legs[short_legs.size() / 2];
  std::erase_if(short_legs, [&](double time) { return time > most; });
  return std::accumulate(short_legs.begin(), short_legs.end(), 0.0) /
         Size(short_legs);
}

}  // namespace rondo
