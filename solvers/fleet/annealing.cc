#include "solvers/fleet/annealing.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "solvers/fleet/locks.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

int CountUsed(const Sequences& routes) {
  return Size(routes) -
         static_cast<int>(std::ranges::count(routes, std::vector<int>()));
}

int CountRegions(const Crew& crew, const Sequences& routes) {
  // A task's patterns tie the routes of all days together.
  if (crew.instance().problem.days > 1) return 1;
  const int affordable =
      std::min(crew.instance().problem.calls / tuning::kLeastTasksPerRegion,
               CountUsed(routes) / tuning::kLeastRoutesPerRegion);
  return std::clamp(affordable, 1, crew.size());
}

// The temperature at which a cooling starts. A short one has no time to mend
// what much heat would undo.
double HottestLegs(const Instance& instance, double steps_per_visit) {
  double legs = tuning::kHotLegs;
  if (instance.has_shipments) legs *= tuning::kShipmentHeat;
  const double leisure =
      std::min(1.0, steps_per_visit / tuning::kStepsPerVisitToMelt);
  legs *= leisure * leisure;
  return std::max(tuning::kColdLegs, legs);
}

// Replaces the second half of the plans by new ones. Annealing seldom saves a
// vehicle, so where those cost anything a new plan may use no more of them.
void Rebuild(Crew& crew, Mode mode, std::vector<Solution>& plans) {
  const Sequences locked = LockedRoutes(crew.instance());
  const Region whole = WholePlan(crew.instance(), locked);
  crew.team().ForEach([&](int member) {
    Walker& walker = crew.walker(member);
    for (int i = (Size(plans) + 1) / 2 + member; i < Size(plans);
         i += crew.size()) {
      walker.Load(locked, whole, mode);
      walker.Complete(/*hardest_first=*/false);
      if (!crew.instance().has_fixed_costs ||
          walker.routes().totals().used <= CountUsed(plans[i].routes))
        walker.routes().Save(plans[i].routes);
    }
  });
}

// Narrows from `width` plans a lane to one plan that all lanes work on.
void Cull(std::vector<Solution>& plans, int lanes, double width,
          double cooled) {
  std::ranges::stable_sort(plans, {}, [](const Solution& plan) {
    return std::tuple(plan.rank.faults, plan.rank.shortfall, plan.rank.cost);
  });
  const double left = std::clamp(
      (tuning::kCullUntil - cooled) / (tuning::kCullUntil - tuning::kCullFrom),
      0.0, 1.0);
  plans.resize(std::lround(std::pow(width, left)) * lanes);
  if (cooled > tuning::kCullUntil)
    std::fill(plans.begin() + 1, plans.end(), plans.front());
}

}  // namespace

Solution Anneal(Crew& crew, const Solution& start, Mode mode,
                const Round& round, double until) {
  const double from = round.Progress();
  const double visits = crew.instance().visits;
  const double tasks = std::max(1, crew.instance().tasks());
  const double steps = round.steps() * (until - from) / crew.size();
  if (steps <= 0) return start;
  const int regions = CountRegions(crew, start.routes);
  const int lanes = regions > 1 ? 1 : crew.size();
  const double width =
      std::clamp(std::sqrt(steps / (tuning::kStepsPerPlan * tasks * tasks)),
                 1.0, tuning::kMostPlansPerThread);
  std::vector<Solution> plans(std::lround(width) * lanes, start);
  if (visits <= tuning::kMostVisitsRebuilt) Rebuild(crew, mode, plans);

  const double pace =
      std::min(tuning::kFastestPricePace, tuning::kPricePace / steps);
  for (int member = 0; member < crew.size(); ++member)
    crew.walker(member).tariff().SetPace(pace);
  const double hot = HottestLegs(crew.instance(), steps * regions / visits);
  while (round.Progress() < until) {
    const double cooled = (round.Progress() - from) / (until - from);
    const double temperature = crew.leg() * std::pow(hot, 1 - cooled) *
                               std::pow(tuning::kColdLegs, cooled);
    // Until a plan serves everything, finding one matters more than its cost.
    const bool insists =
        mode == Mode::kRelaxed && crew.best().rank.shortfall > 0;
    crew.SetLeniency(
        insists ? 0 : std::max(0.0, 1 - cooled / tuning::kLenientUntil));
    const double epoch = steps / tuning::kEpochsPerRound * lanes / Size(plans);
    for (int i = 0; i < Size(plans) && round.Progress() < until; i += lanes) {
      if (regions > 1) {
        crew.WalkInRegions(plans[i], regions, mode, epoch, temperature);
      } else {
        crew.WalkSideBySide(std::span(plans).subspan(i, lanes), mode, epoch,
                            temperature);
      }
    }
    Cull(plans, lanes, width, cooled);
  }
  crew.SetLeniency(0);
  return plans.front();
}

}  // namespace rondo::fleet
