#include "solvers/fleet/walker.h"

#include <algorithm>

#include "solvers/fleet/reloads.h"
#include "solvers/fleet/repair.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

Walker::Walker(const Instance& instance, const Neighbourhood& neighbourhood,
               const Budget& budget, Random random)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      budget_(budget),
      random_(random),
      overload_legs_(tuning::kOverloadLegs),
      missing_legs_(tuning::kMissingLegs),
      routes_(instance),
      removal_(instance, neighbourhood, routes_),
      rewiring_(instance, neighbourhood, routes_, removal_),
      ordering_(instance, neighbourhood),
      inserter_(instance, neighbourhood, routes_, prices_),
      absences_(instance.problem) {
  double demand = 0;
  for (const Site& site : instance.sites) demand += site.demand;
  if (demand > 0) mean_demand_ = demand / instance.problem.calls;
  SetPrices();
}

void Walker::SetScale(double leg) {
  leg_ = leg;
  SetPrices();
}

void Walker::SetLeniency(double leniency) {
  leniency_ = leniency;
  SetPrices();
}

void Walker::Load(const Sequences& sequences, const Region& region, Mode mode) {
  mode_ = mode;
  prices_.relaxed = mode == Mode::kRelaxed;
  routes_.Load(sequences, region);
  routes_.Save(best_);
  best_rank_ = RankOf(routes_.totals());
}

void Walker::Complete(bool hardest_first) {
  removal_.Begin();
  if (!prices_.relaxed) RemoveFaults(instance_, budget_, routes_, removal_);
  for (const int task : routes_.tasks()) removal_.Reconsider(task);
  std::vector<int>& tasks = removal_.in_hand();
  if (hardest_first) {
    ordering_.HardestFirst(tasks);
  } else {
    ordering_.AtRandom(tasks, random_);
  }
  for (const int task : tasks) {
    const Task& given = instance_.problem.tasks[task];
    Insertion insertion;
    if (!budget_.Spent()) {
      insertion = inserter_.Cheapest(
          task,
          {.limit =
               given.required() ? kInfinity : prices_.penalty * given.penalty,
           .dear = tuning::kDearLegs * leg_,
           .thorough = true},
          random_);
    }
    if (insertion.found()) {
      inserter_.Insert(task, insertion);
    } else {
      routes_.LeaveOut(task);
    }
  }
  // With huge numbers, rounding may have let an insertion break a rule.
  removal_.Begin();
  if (!prices_.relaxed) RemoveFaults(instance_, budget_, routes_, removal_);
  for (const int task : removal_.in_hand()) routes_.LeaveOut(task);
  routes_.Commit();
  NoteIfBest();
}

void Walker::Dissolve(int vehicle) {
  removal_.Begin();
  removal_.RemoveSpan(vehicle, 1, routes_[vehicle].last() - 1);
  for (const int task : removal_.in_hand()) routes_.LeaveOut(task);
  routes_.Commit();
}

void Walker::Step(double temperature) {
  Rank bar = guide();
  bar.cost += temperature * random_.Exponential();
  Ruin();
  const bool whole = Recreate(bar);
  if (whole) NoteIfBest();
  if (whole && Accepts(bar)) {
    routes_.Commit();
  } else {
    routes_.Rollback();
  }
  if (prices_.relaxed) AdaptPrices();
  if (squeezing()) absences_.Count(removal_, routes_);
}

int Walker::ChooseCentre() {
  const bool absent = !routes_.absent_required().empty() &&
                      random_.Chance(tuning::kAbsentCentreChance);
  const Task& task = instance_.problem.tasks[random_.Pick(
      absent ? routes_.absent_required() : routes_.tasks())];
  return task.paired() && random_.Below(2) == 0 ? task.second : task.first;
}

void Walker::Ruin() {
  removal_.Begin();
  if (routes_.vehicles().empty()) return;
  if (instance_.has_locks && instance_.has_reloads &&
      random_.Chance(tuning::kAddReloadChance)) {
    // No string reaches the reloads between locked calls.
    const int vehicle = random_.Pick(routes_.vehicles());
    TryToAddReload(instance_, routes_, vehicle,
                   random_.Between(0, routes_[vehicle].first_gap), random_);
    if (random_.Chance(tuning::kDropReloadChance))
      TryToDropReload(instance_, routes_, vehicle, random_);
  }
  if (routes_.tasks().empty()) return;
  const int centre = ChooseCentre();
  removal_.RemoveStrings(centre, random_);
  if (!routes_.absent_required().empty())
    removal_.Reconsider(random_.Pick(routes_.absent_required()));
  rewiring_.Apply(centre, mode_ != Mode::kSqueezeUsed, random_);
  ordering_.AtRandom(removal_.in_hand(), random_);
  if (squeezing() && random_.Chance(tuning::kAbsentFirstChance))
    absences_.PutHeaviestFirst(removal_.in_hand());
}

bool Walker::Recreate(const Rank& bar) {
  const bool explores =
      random_.Chance(std::min(tuning::kMostExploringChance,
                              tuning::kExploringTasks / instance_.tasks()));
  const bool scatters =
      explores && !squeezing() && random_.Chance(tuning::kScatterChance);
  const bool generous = random_.Chance(tuning::kGenerousChance);
  bool forces = random_.Chance(tuning::kForcedChance);
  bool opens =
      mode_ != Mode::kSqueezeUsed && random_.Chance(tuning::kOpenVehicleChance);
  Inserter::Terms terms = {.dear = tuning::kDearLegs * leg_,
                           .noise = explores ? leg_ * random_.Exponential() : 0,
                           .opens_vehicles = mode_ != Mode::kSqueezeUsed};

  for (const int task : removal_.in_hand()) {
    const Task& given = instance_.problem.tasks[task];
    const Rank now = guide();
    const int order = CompareShortfalls(now.shortfall, bar.shortfall);
    const bool gives_up = !explores && !squeezing() && bar.faults == 0;
    terms.limit = kInfinity;
    // An insertion may yet mend a route or bridge a missing leg.
    if (gives_up && order == 0 && now.faults == 0 &&
        routes_.totals().missing == 0) {
      terms.limit = bar.cost - now.cost + tuning::kGiveUpLegs * leg_;
    }
    if (terms.limit < 0 || (gives_up && order > 0)) return false;
    // One insertion into a long route may then take milliseconds.
    if (instance_.prices_in_full && budget_.Spent()) return false;
    if (!given.required() && !std::exchange(forces, false)) {
      const double generosity =
          generous ? 1 + (tuning::kMostGenerosity - 1) * random_.Fraction() : 1;
      terms.limit =
          std::min(terms.limit, generosity * prices_.penalty * given.penalty);
    }

    if (std::exchange(opens, false) && OpenVehicle(task)) continue;
    // An absent task has found no room before, so it mostly tries its own area.
    terms.widens = !removal_.WasAbsent(task) && given.required();
    const Insertion insertion = scatters && random_.Below(2) == 0
                                    ? inserter_.Anywhere(task, random_)
                                    : inserter_.Cheapest(task, terms, random_);
    if (insertion.found()) {
      inserter_.Insert(task, insertion);
    } else {
      routes_.LeaveOut(task);
      if (squeezing() &&
          CompareShortfalls(routes_.totals().shortfall, bar.shortfall) >= 0 &&
          absences_.Change(removal_, routes_) > 0)
        return false;
    }
  }
  return true;
}

// No single task pays for a further vehicle, but those that follow it may.
bool Walker::OpenVehicle(int task) {
  const int call = instance_.problem.tasks[task].first;
  const int spare =
      routes_.SpareVehicle(random_.Pick(neighbourhood_.TypesNear(call)));
  if (spare == kNobody) return false;
  const Insertion insertion = inserter_.CheapestOn(spare, task, random_);
  if (insertion.found()) inserter_.Insert(task, insertion);
  return insertion.found();
}

bool Walker::Accepts(const Rank& bar) const {
  const Rank now = guide();
  if (!squeezing() || now.faults != bar.faults) return !bar.Beats(now);
  if (CompareShortfalls(now.shortfall, bar.shortfall) < 0) return true;
  const double burden = absences_.Change(removal_, routes_);
  return burden == 0 ? now.cost <= bar.cost : burden < 0;
}

void Walker::NoteIfBest() {
  const Rank rank = RankOf(routes_.totals());
  if (!rank.Beats(best_rank_)) return;
  best_rank_ = rank;
  routes_.SaveChanges(best_);
}

void Walker::AdaptPrices() {
  const double wanted = tuning::kFaultsKept + tuning::kLenientFaultsARoute *
                                                  leniency_ *
                                                  Size(routes_.used());

  overload_legs_.Adapt(routes_.totals().overloaded, wanted, price_pace_);
  missing_legs_.Adapt(routes_.totals().missing, wanted, price_pace_);
  SetPrices();
}

void Walker::SetPrices() {
  prices_.overload = overload_legs_.price() * leg_ / mean_demand_;
  prices_.missing = missing_legs_.price() * leg_;
  prices_.penalty = 1 + tuning::kLenientPenalty * leniency_;
}

}  // namespace rondo::fleet
