#include "solvers/fleet/draft/day_chooser.h"

#include <span>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

DayChooser::DayChooser(const Instance& instance, Patterns& patterns,
                       Cutter& cutter, Placer& placer)
    : instance_(instance),
      patterns_(patterns),
      cutter_(cutter),
      placer_(placer),
      spots_(instance.problem.days),
      costs_(instance.problem.days) {}

void DayChooser::Ruin(int centre, int day, Random& random) {
  cutter_.CutAround(centre, day, tuning::kStringsAcrossDays, random);
  if (random.Chance(tuning::kSecondDayChance)) {
    const int days = instance_.problem.days;
    cutter_.CutAround(centre, (day + random.Between(1, days - 1)) % days,
                      tuning::kStringsAcrossDays, random);
    cutter_.HoldEachOnce();
  }
  shunned_day_ = random.Chance(tuning::kShunnedDayChance) ? day : kNobody;
  for (const int task : cutter_.in_hand()) {
    if (!HasChoice(task)) continue;
    for (const int open : patterns_.OpenDays(task)) cutter_.Release(task, open);
  }
}

double DayChooser::Place(int task, double limit, double leg, Random& random) {
  return HasChoice(task) ? ChoosePattern(task, limit, leg, random)
                         : Refill(task, limit);
}

bool DayChooser::HasChoice(int task) const {
  return Size(patterns_.OpenDays(task)) > instance_.problem.tasks[task].visits;
}

double DayChooser::Refill(int task, double limit) {
  double cost = 0;
  for (const int day : patterns_.OpenDays(task)) {
    if (cost < kInfinity && cutter_.HasTaken(task, day))
      cost += placer_.Place(instance_.problem.tasks[task], day, limit - cost);
  }
  return cost;
}

double DayChooser::ChoosePattern(int task, double limit, double leg,
                                 Random& random) {
  const Task& given = instance_.problem.tasks[task];
  for (const int day : patterns_.OpenDays(task)) {
    const Spot& spot = spots_[day] = placer_.Cheapest(given, day, limit);
    costs_[day] =
        spot.candidate == kNobody
            ? kInfinity
            : spot.cost + tuning::kDayNoiseLegs * leg * random.Fraction();
  }
  if (shunned_day_ != kNobody)
    costs_[shunned_day_] += tuning::kShunnedDayLegs * leg;

  const std::span<const int> pattern = patterns_.Cheapest(task, costs_);
  double cost = pattern.empty() ? kInfinity : 0;
  for (const int day : pattern) {
    placer_.Put(given, day, spots_[day]);
    cost += spots_[day].cost;
  }
  return cost;
}

}  // namespace rondo::fleet
