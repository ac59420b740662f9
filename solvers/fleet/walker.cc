#include "solvers/fleet/walker.h"

#include <algorithm>
#include <utility>

#include "solvers/fleet/draft/drafter.h"
#include "solvers/fleet/reloads.h"
#include "solvers/fleet/repair.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

Walker::Walker(const Instance& instance, const Neighbourhood& neighbourhood,
               const Budget& budget, Random random, Hooks hooks)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      budget_(budget),
      hooks_(std::move(hooks)),
      random_(random),
      tariff_(instance, neighbourhood),
      routes_(instance, hooks_.own_rules),
      removal_(instance, neighbourhood, routes_),
      rewiring_(instance, neighbourhood, routes_, removal_),
      ordering_(instance, neighbourhood, hooks_.own_rules),
      inserter_(instance, neighbourhood, routes_, tariff_.prices()),
      absences_(instance.problem),
      hopeless_(instance.tasks()) {
  if (instance.problem.days > 1) {
    recurrence_ = std::make_unique<Recurrence>(instance, *hooks_.patterns,
                                               routes_, removal_, inserter_);
  }
  if (Chart::Covers(instance)) {
    drafter_ =
        std::make_unique<Drafter>(instance, neighbourhood, routes_, ordering_,
                                  tariff_, hooks_.patterns.get());
  }
}

Walker::~Walker() = default;

template <typename Predicate>
void Walker::PlaceUnloadings(const std::vector<int>& vehicles,
                             const Predicate& needs_it) {
  if (hooks_.unloader == nullptr) return;
  to_unload_.clear();
  for (const int vehicle : vehicles) {
    if (needs_it(routes_[vehicle])) to_unload_.push_back(vehicle);
  }
  hooks_.unloader->Place(to_unload_, tariff_.prices(), routes_);
}

void Walker::PlaceChangedUnloadings() {
  PlaceUnloadings(routes_.changed(), [](const Route&) { return true; });
}

void Walker::Load(const Sequences& sequences, const Region& region, Mode mode) {
  mode_ = mode;
  elsewhere_ = {};
  tariff_.SetRelaxed(mode == Mode::kRelaxed);
  routes_.Load(sequences, region);
  PlaceUnloadings(region.vehicles,
                  [](const Route& route) { return !route.empty(); });
  routes_.Commit();
  routes_.Save(best_);
  best_rank_ = RankOf(routes_.totals());
}

void Walker::Complete(bool hardest_first) {
  Fill(hardest_first);
  routes_.Commit();
  NoteIfBest();
}

void Walker::Fill(bool hardest_first) {
  TakeFaultsInHand();
  for (const int task : routes_.tasks()) removal_.Reconsider(task);
  std::vector<int>& tasks = removal_.in_hand();
  if (hardest_first) {
    ordering_.HardestFirst(tasks, random_);
  } else {
    ordering_.Afresh(tasks, random_);
  }
  // Routes with unloadings are long, and most of their gaps are dear, so a wide
  // sample of them for each task of a large plan would take too long.
  const bool widens = !instance_.problem.has_facilities ||
                      instance_.visits <= tuning::kMostVisitsFilledWidely;
  for (const int task : tasks) {
    const Task& given = instance_.problem.tasks[task];
    const Inserter::Terms terms = {
        .limit = given.required() ? kInfinity
                                  : tariff_.prices().penalty * given.penalty,
        .dear = tuning::kDearLegs * tariff_.leg(),
        .widens = widens,
        .thorough = true};
    if (budget_.Spent() || !Serve(task, terms)) routes_.LeaveOut(task);
  }
  PlaceChangedUnloadings();
  // With huge numbers, rounding may have let an insertion break a rule.
  TakeFaultsInHand();
  for (const int task : removal_.in_hand()) routes_.LeaveOut(task);
  routes_.RestorePrecision();
}

// Taking a task off its other days, or moving unloadings, may cause new faults.
void Walker::TakeFaultsInHand() {
  removal_.Begin();
  int in_hand = -1;
  while (mode_ != Mode::kRelaxed && routes_.totals().faults() > 0 &&
         in_hand < Size(removal_.in_hand())) {
    in_hand = Size(removal_.in_hand());
    RemoveFaults(instance_, budget_, routes_, removal_);
    if (recurrence_) removal_.Release(removal_.in_hand());
    PlaceChangedUnloadings();
  }
}

void Walker::Dissolve(int vehicle) {
  removal_.Begin();
  removal_.RemoveSpan(vehicle, 1, routes_[vehicle].last() - 1);
  for (const int task : removal_.in_hand()) routes_.LeaveOut(task);
  routes_.Commit();
}

void Walker::Step(double temperature) {
  if (drafter_ && routes_.totals().calls > 0 && guide().faults == 0 &&
      !random_.Chance(FullStepChance())) {
    const int drafts = instance_.has_shipments || recurrence_
                           ? tuning::kSlowDraftsPerStep
                           : tuning::kDraftsPerStep;
    for (int i = 0; i < drafts && routes_.totals().calls > 0; ++i)
      Draft(temperature);
  } else {
    TakeFullStep(temperature);
  }
  if (mode_ != Mode::kRelaxed) return;
  Census plan = elsewhere_;
  plan.Add(routes_.totals());
  tariff_.Adapt(plan, random_);
}

// A full step can make changes that no draft does.
double Walker::FullStepChance() const {
  // No draft gives an absent task its days.
  if (recurrence_ && (squeezing() || routes_.has_absent())) return 1;
  double chance = tuning::kFullStepChance;
  if (Size(instance_.types) > 1) chance = tuning::kFullStepChanceWithTypes;
  if (routes_.has_absent() && !squeezing())
    chance = tuning::kFullStepChanceWithAbsences;
  return std::max(chance, tuning::kVisitsForFullSteps / instance_.visits);
}

void Walker::TakeFullStep(double temperature) {
  Rank bar = guide();
  bar.cost += temperature * random_.Exponential();
  if (RuinAndRecreate(bar)) {
    Settle(Accepts(bar));
  } else {
    routes_.Rollback();
  }
  if (squeezing()) absences_.Count(removal_.in_hand(), routes_);
}

void Walker::Draft(double temperature) {
  const double allowance = temperature * random_.Exponential();
  if (squeezing()) {
    if (drafter_->ProposeSqueeze(ChooseCentre().call, absences_,
                                 mode_ != Mode::kSqueezeUsed, allowance,
                                 random_))
      Settle(guide().faults == 0);
    return absences_.Count(drafter_->tasks(), routes_);
  }
  Rank bar = guide();
  bar.cost += allowance;
  if (drafter_->Propose(allowance, random_)) Settle(Accepts(bar));
}

void Walker::Settle(bool accepted) {
  NoteIfBest();
  if (accepted) {
    routes_.Commit();
  } else {
    routes_.Rollback();
  }
}

bool Walker::RuinAndRecreate(const Rank& bar) {
  Ruin();
  PlaceUnloadings(routes_.changed(), [](const Route& route) {
    return route.overload > 0 || (route.calls == 0 && !route.empty());
  });
  if (!Recreate(bar)) return false;
  PlaceChangedUnloadings();
  routes_.RestorePrecision();
  return true;
}

Walker::Centre Walker::ChooseCentre() {
  const std::vector<int>* tasks = &routes_.tasks();
  if (!routes_.absent_required().empty() &&
      random_.Chance(tuning::kAbsentCentreChance)) {
    tasks = &routes_.absent_required();
  } else if (!routes_.absent_optional().empty() &&
             random_.Chance(instance_.style().optional_centre_chance)) {
    tasks = &routes_.absent_optional();
  }
  int chosen = random_.Pick(*tasks);
  if (hopeless_[chosen]) {
    tasks = &routes_.tasks();
    chosen = random_.Pick(*tasks);
  }
  const Task& task = instance_.problem.tasks[chosen];
  return {task.paired() && random_.Below(2) == 0 ? task.second : task.first,
          tasks != &routes_.tasks()};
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
  const Centre centre = ChooseCentre();
  RuinAround(centre);

  std::vector<int>& tasks = removal_.in_hand();
  const bool compete = std::ranges::any_of(tasks, [&](int task) {
    return removal_.WasAbsent(task) && !hopeless_[task];
  });
  ordering_.AtRandom(tasks, compete, random_);
  if (squeezing() && random_.Chance(tuning::kAbsentFirstChance)) {
    absences_.PutHeaviestFirst(tasks);
  } else if (centre.wanted &&
             random_.Chance(instance_.style().centre_first_chance)) {
    const auto found =
        std::ranges::find(tasks, instance_.sites[centre.call].task);
    std::rotate(tasks.begin(), found, found + 1);
  }
}

void Walker::RuinAround(Centre centre) {
  const Style& style = instance_.style();
  bool within_a_day = true;
  if (recurrence_) {
    within_a_day = recurrence_->Ruin(centre.call, random_);
  } else if (centre.wanted && random_.Chance(style.obstacle_chance)) {
    removal_.RemoveObstacle(centre.call, random_);
  } else {
    removal_.RemoveStrings(centre.call, 0, style.strings, random_);
  }
  removal_.ReconsiderFromAfar(random_);
  if (within_a_day)
    rewiring_.Apply(centre.call, mode_ != Mode::kSqueezeUsed, random_);
}

Walker::Manner Walker::DrawManner(const Rank& bar) {
  const Style& style = instance_.style();
  const bool explores = random_.Chance(std::min(
      tuning::kMostExploringChance, style.exploring_visits / instance_.visits));
  return {
      .explores = explores,
      .scatters = explores && !squeezing() && !recurrence_ &&
                  random_.Chance(tuning::kScatterChance),
      // Unloadings have yet to move, so with them there is no telling early.
      .gives_up = !explores && !squeezing() && bar.faults == 0 &&
                  bar.cost < kInfinity && hooks_.unloader == nullptr,
      .generous = random_.Chance(style.generous_chance),
      .forces = random_.Chance(style.forced_chance),
      .opens = mode_ != Mode::kSqueezeUsed && !recurrence_ &&
               random_.Chance(style.open_vehicle_chance)};
}

bool Walker::Recreate(const Rank& bar) {
  Manner manner = DrawManner(bar);
  const double leg = tariff_.leg();
  Inserter::Terms terms = {
      .dear = tuning::kDearLegs * leg,
      .noise = manner.explores ? leg * random_.Exponential() : 0,
      .opens_vehicles = mode_ != Mode::kSqueezeUsed};

  int unclocked = 0;
  for (const int task : removal_.in_hand()) {
    const Task& given = instance_.problem.tasks[task];
    terms.limit = manner.gives_up ? LimitFor(bar) : kInfinity;
    if (terms.limit < 0) return false;
    if (++unclocked == instance_.tasks_between_clocks) {
      if (budget_.Spent()) return false;
      unclocked = 0;
    }
    if (!given.required())
      terms.limit = std::min(terms.limit, WorthOf(given, manner));

    if (std::exchange(manner.opens, false) && OpenVehicle(task)) continue;
    // An absent task has found no room before, so it mostly tries its own area.
    terms.widens = !removal_.WasAbsent(task) && given.required();
    if (manner.scatters && random_.Below(2) == 0
            ? Take(task, inserter_.Anywhere(task, random_))
            : Serve(task, terms))
      continue;
    if (given.required() && terms.limit < kInfinity) return false;
    routes_.LeaveOut(task);
    if (squeezing() &&
        CompareShortfalls(routes_.totals().shortfall, bar.shortfall) >= 0 &&
        absences_.Change(removal_, routes_) > 0)
      return false;
  }
  return true;
}

double Walker::WorthOf(const Task& task, Manner& manner) {
  if (std::exchange(manner.forces, false)) return kInfinity;
  const double worth = tariff_.prices().penalty * task.penalty;
  if (!manner.generous) return worth;
  return worth * (1 + (tuning::kMostGenerosity - 1) * random_.Fraction());
}

double Walker::LimitFor(const Rank& bar) const {
  const Rank now = guide();
  const int order = CompareShortfalls(now.shortfall, bar.shortfall);
  if (order > 0) return -kInfinity;
  // An insertion may yet mend a route or bridge a missing leg.
  if (order < 0 || now.faults > 0 || routes_.totals().missing > 0)
    return kInfinity;
  return bar.cost - now.cost + tuning::kGiveUpLegs * tariff_.leg();
}

bool Walker::Serve(int task, const Inserter::Terms& terms) {
  return recurrence_ ? recurrence_->Serve(task, terms, tariff_.leg(), random_)
                     : Take(task, inserter_.Cheapest(task, terms, random_));
}

bool Walker::Take(int task, const Insertion& insertion) {
  if (insertion.found()) inserter_.Insert(task, insertion);
  return insertion.found();
}

// No single task pays for a further vehicle, but those that follow it may.
bool Walker::OpenVehicle(int task) {
  const int call = instance_.problem.tasks[task].first;
  const int spare =
      routes_.roster().Spare(random_.Pick(neighbourhood_.TypesNear(call)));
  return spare != kNobody &&
         Take(task, inserter_.CheapestOn(spare, task, random_));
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

}  // namespace rondo::fleet
