#include "solvers/soft_windows/paper_blocks.h"

#include <algorithm>
#include <span>

#include "solvers/exact/assignment.h"

namespace rondo::soft_windows {
namespace {

using Table = std::vector<std::vector<double>>;
using enum Block::Kind;

constexpr int kLongestBlock = 12;
constexpr double kTheta = 0.2;

double Total(const Table& costs, const std::vector<int>& column_of) {
  double total = 0;
  for (int row = 0; row < Size(costs); ++row)
    total += costs[row][column_of[row]];
  return total;
}

class BlockProblem {
 public:
  BlockProblem(const Instance& instance, const Block& block,
               const TimedRoute& route)
      : instance_(instance),
        kind_(block.kind),
        before_(route.nodes[block.first - 1]),
        after_(route.nodes[block.last + 1]),
        begin_(route.ready[block.first - 1]),
        stops_(route.nodes.begin() + block.first,
               route.nodes.begin() + block.last + 1) {}

  const std::vector<int>& stops() const { return stops_; }

  // The length of an on-time block, and the cost of any other.
  double Measure(const std::vector<int>& order) const {
    double now = begin_;
    double cost = 0;
    int at = before_;
    for (const int stop : order) {
      now += Step(at, stop);
      cost += instance_.dues[stop].Cost(now);
      at = stop;
    }
    return kind_ == kOnTime ? now + Step(at, after_) - begin_ : cost;
  }

  // An assignment problem whose optimum is a lower bound on Measure(). Rows are
  // the stops; columns their successors if on time, and else their places.
  Table Relaxation() const {
    return kind_ == kOnTime ? Successors() : Places();
  }

 private:
  double Step(int from, int to) const {
    return instance_.service[from] + instance_.legs(from, to);
  }

  Table Successors() const {
    const int size = Size(stops_);
    const double never = 2 * Measure(stops_) + 1;
    Table costs(size + 1, std::vector<double>(size + 1, never));
    for (int i = 0; i <= size; ++i) {
      for (int j = 0; j <= size; ++j) {
        if (i == j) continue;
        costs[i][j] =
            Step(i < size ? stops_[i] : before_, j < size ? stops_[j] : after_);
      }
    }
    return costs;
  }

  // A place's start is the shortest walk of that many legs, or for an early
  // block the longest.
  Table Places() const {
    const int size = Size(stops_);
    Table costs(size);
    std::vector<double> starts;
    starts.reserve(stops_.size());
    for (const int stop : stops_)
      starts.push_back(begin_ + Step(before_, stop));
    for (int place = 0; place < size; ++place) {
      std::vector<double> next(size, kind_ == kTardy ? kInfinity : 0);
      for (int j = 0; j < size; ++j) {
        costs[j].push_back(instance_.dues[stops_[j]].Cost(starts[j]));
        for (int i = 0; i < size; ++i) {
          if (i == j) continue;
          const double start = starts[i] + Step(stops_[i], stops_[j]);
          next[j] = kind_ == kTardy ? std::min(next[j], start)
                                    : std::max(next[j], start);
        }
      }
      starts = next;
    }
    return costs;
  }

  const Instance& instance_;
  Block::Kind kind_;
  int before_;
  int after_;
  double begin_;
  std::vector<int> stops_;
};

void TwoOpt(const BlockProblem& problem, std::vector<int>& order) {
  double best = problem.Measure(order);
  for (bool improved = true; improved;) {
    improved = false;
    for (auto first = order.begin(); first != order.end(); ++first) {
      for (auto last = first + 1; last != order.end(); ++last) {
        std::reverse(first, last + 1);
        const double value = problem.Measure(order);
        if (value < best - LeastGain(best)) {
          best = value;
          improved = true;
        } else {
          std::reverse(first, last + 1);
        }
      }
    }
  }
}

Block::Kind KindAt(const Instance& instance, const TimedRoute& route,
                   int position) {
  const Window& window = instance.dues[route.nodes[position]].soft;
  if (route.ready[position] > window.end) return kTardy;
  return route.ready[position] < window.start ? kEarly : kOnTime;
}

bool Extends(const Instance& instance, const TimedRoute& route,
             const Block& block) {
  const int next = block.last + 1;
  if (next - block.first == kLongestBlock ||
      KindAt(instance, route, next) != block.kind) {
    return false;
  }
  if (block.kind == kTardy) {
    return route.ready[block.first] > instance.dues[route.nodes[next]].soft.end;
  }
  return block.kind == kOnTime ||
         std::ranges::all_of(
             std::span(route.nodes).subspan(block.first, next - block.first),
             [&](int stop) {
               return route.ready[next] < instance.dues[stop].soft.start;
             });
}

}  // namespace

std::vector<Block> FindBlocks(const Instance& instance,
                              const TimedRoute& route) {
  std::vector<Block> blocks;
  for (int p = 1; p + 1 < Size(route.nodes); ++p) {
    if (!blocks.empty() && Extends(instance, route, blocks.back())) {
      blocks.back().last = p;
    } else {
      blocks.push_back({KindAt(instance, route, p), p, p});
    }
  }
  return blocks;
}

void Rearrange(const Instance& instance, const Block& block, Pricer& pricer,
               TimedRoute& route) {
  if (block.first == block.last) return;
  const BlockProblem problem(instance, block, route);
  Table costs = problem.Relaxation();
  const std::vector<int> cheapest = Assign(costs);
  const double lower = Total(costs, cheapest);
  std::vector<int> order = problem.stops();
  double upper = problem.Measure(order);
  if (block.kind != kOnTime) {
    for (int i = 0; i < Size(order); ++i)
      order[cheapest[i]] = problem.stops()[i];
    for (std::vector<double>& row : costs) {
      for (double& cost : row) cost = -cost;
    }
    upper = -Total(costs, Assign(costs));
  }
  if (problem.Measure(problem.stops()) <= lower + kTheta * (upper - lower))
    return;
  TwoOpt(problem, order);
  if (problem.Measure(order) < problem.Measure(problem.stops()) &&
      pricer.Cost(route, block.first - 1, order, block.last + 1) <=
          route.cost) {
    std::ranges::copy(order, route.nodes.begin() + block.first);
    pricer.Update(route);
  }
}

}  // namespace rondo::soft_windows
