#include "solvers/exact/subset_paths.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <span>
#include <utility>

#include "solvers/core/numbers.h"
#include "solvers/exact/min_plus.h"

namespace rondo {
namespace {

constexpr int kLeastBitsInBlock = 13;
constexpr int kMostBlockBits = 8;
constexpr size_t kColumnPadding = 72;
constexpr StopSet kSetsBetweenChecks = 4096;

// A missing step stays missing when no weight waits for it.
double Weighted(double weight, double step) {
  return std::isinf(step) ? step : weight * step;
}

}  // namespace

Seconds SubsetPaths::ExpectedTime(int stops) {
  return Seconds(1e-8 * std::ldexp(stops, stops));
}

std::optional<SubsetPaths> SubsetPaths::Solve(Costs costs, Run& run) {
  SubsetPaths paths(std::move(costs));
  paths.Fill(run);
  if (run.budget().reason() != StopReason::kNone) return std::nullopt;
  return paths;
}

SubsetPaths::SubsetPaths(Costs costs)
    : costs_(std::move(costs)),
      column_size_((size_t{1} << costs_.stops) / 2 + kColumnPadding),
      table_(costs_.stops * column_size_),
      steps_(costs_.stops),
      weightless_steps_(costs_.stops) {
  for (int i = 0; i < costs_.stops; ++i) {
    table_[Index(0, i)] = Weighted(costs_.weight(0), costs_.step(0, i + 1));
    for (int j = 0; j < costs_.stops; ++j) {
      steps_[i][j] = costs_.step(i + 1, j + 1);
      weightless_steps_[i][j] = Weighted(0, steps_[i][j]);
    }
  }
}

// The sets are cut into blocks by their highest bits. A block reads only itself
// and blocks with fewer of those bits, so equal ones can be filled side by
// side.
void SubsetPaths::Fill(Run& run) {
  const int block_bits =
      std::clamp(costs_.stops - kLeastBitsInBlock, 0, kMostBlockBits);
  const int shift = costs_.stops - block_bits;
  for (int layer = 0; layer <= block_bits; ++layer) {
    std::atomic<StopSet> next = 0;
    run.team().ForEach([&](int /*member*/) {
      for (StopSet block = next++; block >> block_bits == 0; block = next++) {
        if (std::popcount(block) != layer) continue;
        FillBlock(block << shift, (block + 1) << shift, run.budget());
      }
    });
  }
}

void SubsetPaths::FillBlock(StopSet begin, StopSet end, const Budget& budget) {
  const int stops = costs_.stops;
  const StopSet all = (StopSet{1} << stops) - 1;
  const int padded =
      (stops + kMinPlusBlock - 1) / kMinPlusBlock * kMinPlusBlock;
  std::array<OffsetRow, std::tuple_size_v<Row>> rows;
  Row least{};
  for (StopSet set = std::max(begin, StopSet{1}); set < end; ++set) {
    if (set % kSetsBetweenChecks == 0 && budget.Spent()) return;
    const double weight = costs_.weight(set);
    const std::vector<Row>& lengths = weight > 0 ? steps_ : weightless_steps_;
    size_t count = 0;
    for (StopSet rest = set; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      rows[count++] = {lengths[i].data(), table_[Index(set, i)]};
    }
    MinPlus(std::span(rows).first(count), weight > 0 ? weight : 1,
            std::span(least).first(padded));
    for (StopSet rest = all & ~set; rest != 0; rest &= rest - 1) {
      const int j = std::countr_zero(rest);
      table_[Index(set, j)] = least[j];
    }
  }
}

std::vector<int> SubsetPaths::Path(StopSet set, int last) const {
  std::vector<int> path = {last};
  while ((set ^= StopSet{1} << (path.back() - 1)) != 0) {
    const double weight = costs_.weight(set);
    double least = kInfinity;
    int previous = 0;
    for (StopSet rest = set; rest != 0; rest &= rest - 1) {
      const int stop = std::countr_zero(rest) + 1;
      const double cost =
          Cost(set, stop) + Weighted(weight, costs_.step(stop, path.back()));
      if (cost >= least) continue;
      least = cost;
      previous = stop;
    }
    path.push_back(previous);
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace rondo
