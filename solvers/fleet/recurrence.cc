#include "solvers/fleet/recurrence.h"

#include <algorithm>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

Recurrence::Recurrence(const Instance& instance, Patterns& patterns,
                       Routes& routes, Removal& removal, Inserter& inserter)
    : instance_(instance),
      patterns_(patterns),
      routes_(routes),
      removal_(removal),
      inserter_(inserter),
      places_(instance.problem.days),
      costs_(instance.problem.days) {}

bool Recurrence::Ruin(int centre, Random& random) {
  shunned_day_ = kNobody;
  if (routes_.IsAbsent(instance_.sites[centre].task)) {
    RemoveOnAPattern(centre, random);
    return false;
  }
  const int day = PickDayOf(centre, random);
  if (!random.Chance(tuning::kAcrossDaysChance)) {
    removal_.RemoveStrings(centre, day, instance_.style().strings, random);
    return true;
  }
  removal_.RemoveStrings(centre, day, tuning::kStringsAcrossDays, random);
  if (random.Chance(tuning::kSecondDayChance)) {
    const int days = instance_.problem.days;
    removal_.RemoveStrings(centre, (day + random.Between(1, days - 1)) % days,
                           tuning::kStringsAcrossDays, random);
  }
  if (random.Chance(tuning::kShunnedDayChance)) shunned_day_ = day;
  ReleaseThoseWithAChoice();
  return false;
}

bool Recurrence::Serve(int task, Inserter::Terms terms, double leg,
                       Random& random) {
  if (!removal_.IsOffAllDays(task)) {
    if (Refill(task, terms, random)) return true;
    if (terms.limit < kInfinity) return false;
    removal_.Release({&task, 1});
  }
  return ChoosePattern(task, terms, leg, random);
}

int Recurrence::PickDayOf(int call, Random& random) const {
  const int days = instance_.problem.days;
  int day = random.Below(days);
  while (routes_.VehicleOf(call, day) == kNobody) day = (day + 1) % days;
  return day;
}

// An absent task needs room on all its days at once.
void Recurrence::RemoveOnAPattern(int centre, Random& random) {
  for (double& cost : costs_) cost = random.Fraction();
  const std::span<const int> pattern =
      patterns_.Cheapest(instance_.sites[centre].task, costs_);
  const int first = random.Below(Size(pattern));
  for (int i = 0; i < std::min(Size(pattern), tuning::kMostDaysRuined); ++i) {
    removal_.RemoveStrings(centre, pattern[(first + i) % Size(pattern)],
                           tuning::kStringsAcrossDays, random);
  }
  ReleaseThoseWithAChoice();
}

void Recurrence::ReleaseThoseWithAChoice() {
  released_.clear();
  for (const int task : removal_.in_hand()) {
    if (Size(patterns_.OpenDays(task)) > instance_.problem.tasks[task].visits)
      released_.push_back(task);
  }
  removal_.Release(released_);
}

bool Recurrence::Refill(int task, Inserter::Terms terms, Random& random) {
  for (const Removal::Vacancy vacancy : removal_.vacancies()) {
    if (vacancy.task != task) continue;
    terms.day = vacancy.day;
    const Insertion insertion = inserter_.Cheapest(task, terms, random);
    if (!insertion.found()) return false;
    inserter_.Insert(task, insertion);
  }
  return true;
}

bool Recurrence::ChoosePattern(int task, Inserter::Terms terms, double leg,
                               Random& random) {
  for (const int day : patterns_.OpenDays(task)) {
    terms.day = day;
    places_[day] = inserter_.Cheapest(task, terms, random);
    costs_[day] = places_[day].found()
                      ? places_[day].cost +
                            tuning::kDayNoiseLegs * leg * random.Fraction()
                      : kInfinity;
  }
  if (shunned_day_ != kNobody)
    costs_[shunned_day_] += tuning::kShunnedDayLegs * leg;

  const std::span<const int> pattern = patterns_.Cheapest(task, costs_);
  for (const int day : pattern) {
    // The earlier days may have used up the driving that this one counted on.
    if (instance_.limits_driving_in_all && day != pattern.front()) {
      terms.day = day;
      places_[day] = inserter_.Cheapest(task, terms, random);
    }
    if (!places_[day].found()) {
      removal_.Release({&task, 1});
      return false;
    }
    inserter_.Insert(task, places_[day]);
  }
  return !pattern.empty();
}

}  // namespace rondo::fleet
