#include "solvers/fleet/ordering.h"

#include <algorithm>
#include <utility>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

double Bulk(const Amount& amount) {
  return std::max({amount.delivered, amount.collected, amount.shipped});
}

}  // namespace

Ordering::Ordering(const Instance& instance, const Neighbourhood& neighbourhood,
                   OwnRules* own_rules)
    : instance_(instance), own_rules_(own_rules), ranks_(instance.tasks()) {
  if (own_rules != nullptr) return;
  const Problem& problem = instance.problem;
  std::vector<double> totals(problem.dimensions);
  for (int i = 0; i < Size(problem.amounts); ++i)
    totals[i % problem.dimensions] += Bulk(problem.amounts[i]);
  for (const Task& task : problem.tasks) {
    const Site& site = instance.sites[task.first];
    const Vehicle& nearest =
        instance.types[neighbourhood.TypesNear(task.first).front()];
    Traits traits = {
        .remoteness = instance.Separation(nearest.base, site.place),
        .hours = site.hours};
    for (int d = 0; d < problem.dimensions; ++d) {
      const double bulk = Bulk(instance.AmountsOf(task.first)[d]);
      if (bulk > 0) traits.size = std::max(traits.size, bulk / totals[d]);
    }
    traits_.push_back(traits);
    priorities_differ_ |= task.priority != problem.tasks.front().priority;
  }
}

void Ordering::AtRandom(std::vector<int>& tasks, bool compete, Random& random) {
  if (own_rules_ != nullptr) return own_rules_->Order(tasks, random);
  const int timed_weight =
      tuning::kNarrowestFirstWeight + tuning::kEarliestFirstWeight;
  int draw =
      random.Below(tuning::kRandomOrderWeight + tuning::kLargestFirstWeight +
                   tuning::kFarthestFirstWeight + tuning::kNearestFirstWeight +
                   (instance_.has_windows ? timed_weight : 0));
  const auto drawn = [&](int weight) { return (draw -= weight) < 0; };
  const auto sort_by = [&](const auto& key) {
    sort_(tasks, [&](int task) { return key(traits_[task]); });
  };
  if (drawn(tuning::kRandomOrderWeight)) {
    random.Shuffle(tasks);
  } else if (drawn(tuning::kLargestFirstWeight)) {
    sort_by([&](const Traits& traits) {
      return -traits.size * (1 + tuning::kSizeNoise * random.Fraction());
    });
  } else if (drawn(tuning::kFarthestFirstWeight)) {
    sort_by([](const Traits& traits) { return -traits.remoteness; });
  } else if (drawn(tuning::kNearestFirstWeight)) {
    sort_by([](const Traits& traits) { return traits.remoteness; });
  } else if (drawn(tuning::kNarrowestFirstWeight)) {
    sort_by([](const Traits& traits) { return traits.hours.length(); });
  } else {
    sort_by([](const Traits& traits) { return traits.hours.start; });
  }
  if (compete && priorities_differ_ &&
      random.Chance(tuning::kPriorityFirstChance))
    ByPriority(tasks);
}

void Ordering::HardestFirst(std::vector<int>& tasks, Random& random) {
  if (own_rules_ != nullptr) return own_rules_->Order(tasks, random);
  sort_(tasks, [&](int task) {
    return -traits_[task].remoteness * instance_.problem.tasks[task].visits;
  });
  std::ranges::stable_sort(tasks, {},
                           [&](int task) { return -traits_[task].promotions; });
  ByPriority(tasks);
}

void Ordering::Afresh(std::vector<int>& tasks, Random& random) {
  random.Shuffle(tasks);
  if (priorities_differ_ && random.Chance(tuning::kPriorityFirstChance))
    ByPriority(tasks);
}

// Keeps the order among equals, without the buffer of a stable sort.
void Ordering::ByPriority(std::vector<int>& tasks) {
  for (int i = 0; i < Size(tasks); ++i) ranks_[tasks[i]] = i;
  std::ranges::sort(tasks, {}, [&](int task) {
    return std::pair(-instance_.problem.tasks[task].priority, ranks_[task]);
  });
}

}  // namespace rondo::fleet
