#include "solvers/periodic/patterns.h"

#include <bit>

#include "gtest/gtest.h"
#include "solvers/core/random.h"

namespace rondo::periodic {
namespace {

Pattern Cheapest(const Customer& customer, const std::vector<double>& costs) {
  const Model model = {.days = Size(costs), .customers = {customer}};
  PatternChooser chooser(model);
  const std::span<const int> days = chooser.Cheapest(0, costs);
  return {days.begin(), days.end()};
}

double Total(const Pattern& pattern, const std::vector<double>& costs) {
  double sum = 0;
  for (const int day : pattern) sum += costs[day];
  return sum;
}

std::vector<Pattern> AllOf(const Customer& customer, int days) {
  std::vector<Pattern> all;
  for (unsigned set = 1; set < 1U << days; ++set) {
    Pattern pattern;
    for (unsigned left = set; left != 0; left &= left - 1)
      pattern.push_back(std::countr_zero(left));
    if (IsPatternOf(customer, days, pattern)) all.push_back(pattern);
  }
  return all;
}

TEST(Patterns, TheCheapestOfAFrequencyMeetsExhaustiveSearch) {
  Random random(1);
  for (int days = 1; days <= 10; ++days) {
    for (int frequency = 1; frequency <= days; ++frequency) {
      const Customer customer = {.frequency = frequency};
      const std::vector<Pattern> all = AllOf(customer, days);
      std::vector<double> costs(days);
      std::ranges::generate(costs, [&] { return random.Between(-3, 9); });
      const Pattern best = std::ranges::min(
          all, {},
          [&](const Pattern& pattern) { return Total(pattern, costs); });
      const Pattern chosen = Cheapest(customer, costs);
      EXPECT_TRUE(IsPatternOf(customer, days, chosen));
      EXPECT_EQ(Total(chosen, costs), Total(best, costs));
      EXPECT_TRUE(
          std::ranges::is_permutation(SomePatterns(customer, days), all));
    }
  }
}

TEST(Patterns, NoneIsChosenThatHasADayWithoutAPlace) {
  const Customer twice = {.frequency = 2};
  EXPECT_EQ(Cheapest(twice, {kInfinity, 9, 1, 9}), (Pattern{1, 3}));
  EXPECT_EQ(Cheapest(twice, {kInfinity, kInfinity, 1, 1}), Pattern());
  const Customer listed = {.patterns = {{0}, {1, 2}}};
  EXPECT_EQ(Cheapest(listed, {kInfinity, 5, 5}), (Pattern{1, 2}));
  EXPECT_EQ(Cheapest(listed, {kInfinity, 5, kInfinity}), Pattern());
}

TEST(Patterns, ALongHorizonIsNotEnumerated) {
  const Customer customer = {.frequency = 150};
  EXPECT_TRUE(
      IsPatternOf(customer, 366, Cheapest(customer, std::vector<double>(366))));
  for (const Pattern& pattern : SomePatterns(customer, 366))
    EXPECT_TRUE(IsPatternOf(customer, 366, pattern));
}

}  // namespace
}  // namespace rondo::periodic
