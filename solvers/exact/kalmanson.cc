#include "solvers/exact/kalmanson.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/exact/rounding.h"

namespace rondo {
namespace {

using Table = std::vector<std::vector<double>>;
using Path = std::vector<int>;

constexpr int kMostNodes = 1000;

// Neighbour-Net joins paths end to end, and is known to find a Kalmanson order
// wherever there is one (Bryant, Moulton and Spillner 2007). A path stands for
// its two ends, as in Levy and Pachter (2011).
class NeighbourNet {
 public:
  explicit NeighbourNet(const Table& table) : table_(table), between_(table) {
    for (int node = 0; node < Size(table); ++node) paths_.push_back({node});
  }

  // Empty if the time runs out.
  Path Order(const Lengths& lengths) {
    while (paths_.size() > 1) {
      if (lengths.OutOfTime()) return {};
      const auto [a, b] = ClosestPaths();
      Orient(a, b);
      Join(a, b);
    }
    return paths_[0];
  }

 private:
  double ToPath(int node, const Path& path) const {
    return (table_[node][path.front()] + table_[node][path.back()]) / 2;
  }

  std::pair<int, int> ClosestPaths() const {
    const int count = Size(paths_);
    std::vector<double> sums(count);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < count; ++b) sums[a] += between_[a][b];
    }
    std::pair best = {0, 1};
    double least = kInfinity;
    for (int a = 0; a < count; ++a) {
      for (int b = a + 1; b < count; ++b) {
        const double value = (count - 2) * between_[a][b] - sums[a] - sums[b];
        if (value >= least) continue;
        least = value;
        best = {a, b};
      }
    }
    return best;
  }

  // So that the end of path `a` is to meet the beginning of `b`.
  void Orient(int a, int b) {
    const auto ends = [&](int p) {
      return paths_[p].size() > 1 ? Path{paths_[p].front(), paths_[p].back()}
                                  : paths_[p];
    };
    Path all = ends(a);
    for (const int node : ends(b)) all.push_back(node);
    const auto sum = [&](int node) {
      double total = 0;
      for (int p = 0; p < Size(paths_); ++p)
        total += p == a || p == b ? 0 : ToPath(node, paths_[p]);
      for (const int end : all) total += table_[node][end];
      return total;
    };
    std::pair<int, int> best;
    double least = kInfinity;
    for (const int x : ends(a)) {
      for (const int y : ends(b)) {
        const double value =
            (Size(paths_) + Size(all) - 4) * table_[x][y] - sum(x) - sum(y);
        if (value >= least) continue;
        least = value;
        best = {x, y};
      }
    }
    if (paths_[a].back() != best.first) std::ranges::reverse(paths_[a]);
    if (paths_[b].front() != best.second) std::ranges::reverse(paths_[b]);
  }

  void Join(int a, int b) {
    paths_[a].insert(paths_[a].end(), paths_[b].begin(), paths_[b].end());
    std::swap(paths_[b], paths_.back());
    paths_.pop_back();
    for (const int changed : {a, b}) {
      for (int p = 0; p < Size(paths_) && changed < Size(paths_); ++p) {
        const Path& own = paths_[changed];
        between_[changed][p] = between_[p][changed] =
            p == changed ? 0
                         : (ToPath(own.front(), paths_[p]) +
                            ToPath(own.back(), paths_[p])) /
                               2;
      }
    }
  }

  const Table& table_;
  Table between_;  // By path.
  std::vector<Path> paths_;
};

// What no tour from node 0 would notice, not even the shortest.
double Negligible(const Table& table) {
  constexpr double kShare = 1e-9;
  double negligible = kSlack;
  for (const double leg : table[0]) {
    if (leg > 0) negligible = std::min(negligible, kShare * leg);
  }
  return negligible;
}

// It is enough that no two legs of the tour gain from crossing. The margins of
// long legs add up to those of short ones, so each must be beyond doubt.
bool IsKalmanson(const Table& table, const Path& order) {
  const double negligible = Negligible(table);
  const int size = Size(order);
  for (int i = 0; i < size; ++i) {
    for (int j = i + 2; j < size - int{i == 0}; ++j) {
      const int a = order[i];
      const int b = order[i + 1];
      const int c = order[j];
      const int d = order[(j + 1) % size];
      const double crossed = table[a][c] + table[b][d];
      const double margin = crossed - (table[a][d] + table[b][c]);
      if (margin - kRoundoff * crossed < -negligible) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<std::vector<int>> FindKalmansonOrder(const Lengths& lengths) {
  if (lengths.size() > kMostNodes) return std::nullopt;

  Path order;
  // Any part of a Kalmanson matrix is one, so a few nodes rule most inputs out.
  for (int wanted = 16; Size(order) < lengths.size(); wanted *= 4) {
    const int size = std::min(wanted, lengths.size());
    Table table(size, std::vector<double>(size));
    for (int a = 0; a < size; ++a) {
      for (int b = 0; b < size; ++b) {
        table[a][b] = lengths(a, b);
        if (!EqualButForRounding(table[a][b], lengths(b, a)))
          return std::nullopt;
      }
    }
    order = NeighbourNet(table).Order(lengths);
    if (order.empty() || !IsKalmanson(table, order)) return std::nullopt;
  }
  std::ranges::rotate(order, std::ranges::find(order, 0));
  return order;
}

}  // namespace rondo
