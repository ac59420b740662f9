#include "solvers/periodic/patterns.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace rondo::periodic {
namespace {

constexpr int kMostListed = 64;

// Empty if there are more than kMostListed.
std::vector<Pattern> AllPatterns(int frequency, int days) {
  const int gap = days / frequency;
  const int longs = days % frequency;
  std::vector<Pattern> patterns;
  for (int first = 0; first < gap + int{longs > 0}; ++first) {
    std::vector<int> gaps(frequency, gap);
    std::fill(gaps.end() - longs, gaps.end(), gap + 1);
    do {
      if (gaps.back() <= first) continue;
      if (Size(patterns) == kMostListed) return {};
      Pattern& pattern = patterns.emplace_back(1, first);
      for (int k = 0; k + 1 < frequency; ++k)
        pattern.push_back(pattern.back() + gaps[k]);
    } while (std::ranges::next_permutation(gaps).found);
  }
  return patterns;
}

}  // namespace

bool IsPatternOf(const Customer& customer, int days, const Pattern& pattern) {
  if (!customer.patterns.empty())
    return std::ranges::count(customer.patterns, pattern) > 0;
  const int frequency = customer.frequency;
  if (Size(pattern) != frequency) return false;
  for (int k = 0; k < frequency; ++k) {
    const int gap =
        (k + 1 < frequency ? pattern[k + 1] : pattern[0] + days) - pattern[k];
    if (gap != days / frequency && gap != (days + frequency - 1) / frequency)
      return false;
  }
  return true;
}

int FewestVisits(const Customer& customer) {
  if (customer.patterns.empty()) return customer.frequency;
  return Size(std::ranges::min(customer.patterns, {}, &Pattern::size));
}

int64_t AllVisits(const Model& model) {
  int64_t visits = 0;
  for (const Customer& customer : model.customers)
    visits += FewestVisits(customer);
  return visits;
}

Pattern EvenPattern(int frequency, int days, int shift) {
  Pattern pattern(frequency);
  for (int k = 0; k < frequency; ++k)
    pattern[k] = (shift + k * days / frequency) % days;
  std::ranges::rotate(pattern, std::ranges::min_element(pattern));
  return pattern;
}

std::vector<Pattern> SomePatterns(const Customer& customer, int days) {
  if (!customer.patterns.empty()) return customer.patterns;
  std::vector<Pattern> all = AllPatterns(customer.frequency, days);
  if (!all.empty()) return all;
  std::set<Pattern> rotations;
  for (int shift = 0; shift < days; ++shift)
    rotations.insert(EvenPattern(customer.frequency, days, shift));
  return {rotations.begin(), rotations.end()};
}

PatternChooser::PatternChooser(const Model& model)
    : model_(model), all_days_(model.days) {
  std::iota(all_days_.begin(), all_days_.end(), 0);
  for (const Customer& customer : model.customers) {
    std::set<int> days;
    for (const Pattern& pattern : customer.patterns)
      days.insert(pattern.begin(), pattern.end());
    listed_days_.emplace_back(days.begin(), days.end());
  }
}

std::span<const int> PatternChooser::Cheapest(int customer,
                                              std::span<const double> costs) {
  const Customer& own = model_.customers[customer];
  if (!own.patterns.empty()) {
    std::span<const int> best;
    double least = kInfinity;
    for (const Pattern& pattern : own.patterns) {
      double cost = 0;
      for (const int day : pattern) cost += costs[day];
      if (cost >= least) continue;
      least = cost;
      best = pattern;
    }
    return best;
  }
  const int frequency = own.frequency;
  const int gap = Size(costs) / frequency;
  const int width = Size(costs) % frequency + 1;
  int first = 0;
  double least = kInfinity;
  for (int day = 0; day < gap + int{width > 1}; ++day) {
    const double cost = Fill(day, frequency, costs);
    if (cost >= least) continue;
    least = cost;
    first = day;
  }
  if (least == kInfinity) return {};
  Fill(first, frequency, costs);
  pattern_.resize(frequency);
  for (int k = frequency - 1, longs = last_longs_; k >= 0; --k) {
    pattern_[k] = first + k * gap + longs;
    if (k == 0 || longs == 0) continue;
    const double* const before = &table_[(k - 1) * width + longs];
    if (before[-1] < before[0]) --longs;
  }
  return pattern_;
}

// Visit k, after j long gaps, is on day first + k x gap + j. The gap that
// closes the cycle is long, or else all long gaps have been used.
double PatternChooser::Fill(int first, int frequency,
                            std::span<const double> costs) {
  const int gap = Size(costs) / frequency;
  const int longs = Size(costs) % frequency;
  const int width = longs + 1;
  table_.assign(static_cast<size_t>(frequency) * width, kInfinity);
  table_[0] = costs[first];
  for (int k = 1; k < frequency; ++k) {
    for (int j = 0;
         j <= std::min(k, longs) && first + k * gap + j < Size(costs); ++j) {
      const double* const before = &table_[(k - 1) * width + j];
      table_[k * width + j] =
          costs[first + k * gap + j] +
          (j > 0 ? std::min(before[0], before[-1]) : before[0]);
    }
  }
  const double* const last =
      &table_[static_cast<size_t>(frequency - 1) * width];
  last_longs_ = longs > 0 && last[longs - 1] < last[longs] ? longs - 1 : longs;
  return last[last_longs_];
}

}  // namespace rondo::periodic
