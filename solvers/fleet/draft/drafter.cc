#include "solvers/fleet/draft/drafter.h"

#include <algorithm>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

Fines FinesOf(const Instance& instance, const Prices& prices) {
  Fines fines;
  if (!prices.relaxed) return fines;
  fines.overtime = static_cast<float>(prices.overtime);
  if (instance.simple_loads)
    fines.overload = static_cast<float>(prices.overload);
  return fines;
}

}  // namespace

Drafter::Drafter(const Instance& instance, const Neighbourhood& neighbourhood,
                 Routes& routes, Ordering& ordering, const Tariff& tariff,
                 Patterns* patterns)
    : instance_(instance),
      neighbourhood_(neighbourhood),
      routes_(routes),
      ordering_(ordering),
      tariff_(tariff),
      chart_(instance, neighbourhood),
      sheet_(chart_, routes),
      cutter_(instance, neighbourhood, routes, sheet_),
      splicer_(chart_, sheet_),
      placer_(chart_, neighbourhood, routes, sheet_),
      changes_vehicles_(Size(instance.types) > 1 &&
                        !instance.has_restrictions && !instance.has_shipments) {
  if (instance.problem.days == 1) return;
  day_chooser_ =
      std::make_unique<DayChooser>(instance, *patterns, cutter_, placer_);
}

bool Drafter::Propose(double allowance, Random& random) {
  const Centre centre = NextCentre(random);
  if (day_chooser_ && random.Chance(tuning::kAcrossDaysChance))
    return ProposeAcrossDays(centre, allowance, random);
  if (!Ruin(centre, changes_vehicles_, random)) return false;
  if (!routes_.absent_optional().empty())
    cutter_.ReconsiderNear(centre.call, /*required_too=*/false);
  ordering_.AtRandom(cutter_.in_hand(), /*compete=*/false, random);
  allowance += BeginRecreating(centre, /*opens_vehicles=*/true, random);

  const double grace = tuning::kGiveUpLegs * tariff_.leg();
  for (const int task : tasks()) {
    const Task& given = instance_.problem.tasks[task];
    const double worth = WorthOf(given);
    const double cost =
        placer_.Place(given, centre.day, std::min(worth, allowance + grace));
    if (cost == kInfinity) left_out_.push_back(task);
    allowance -= std::min(cost, worth);
    if (allowance + grace < 0) return false;
  }
  return allowance >= 0 && Apply();
}

bool Drafter::ProposeAcrossDays(Centre centre, double allowance,
                                Random& random) {
  cutter_.Begin();
  day_chooser_->Ruin(centre.call, centre.day, random);
  ordering_.AtRandom(cutter_.in_hand(), /*compete=*/false, random);
  const Fines fines = FinesOf(instance_, tariff_.prices());
  for (int day = 0; day < instance_.problem.days; ++day) {
    placer_.Begin(centre.call, day, tasks(),
                  SpareNear({centre.call, day}, random), fines);
  }
  allowance -= sheet_.Surcharge(fines);

  const double leg = tariff_.leg();
  const double grace = tuning::kGiveUpLegs * leg;
  for (const int task : tasks()) {
    allowance -= day_chooser_->Place(task, allowance + grace, leg, random);
    if (allowance + grace < 0) return false;
  }
  left_out_.clear();
  return allowance >= 0 && Apply();
}

bool Drafter::ProposeSqueeze(int centre, const Absences& absences,
                             bool opens_vehicles, double allowance,
                             Random& random) {
  if (!Ruin({centre}, /*changes_vehicles=*/false, random)) return false;
  cutter_.ReconsiderNear(centre, /*required_too=*/true);
  if (!routes_.absent_required().empty())
    cutter_.Reconsider(random.Pick(routes_.absent_required()));
  ordering_.AtRandom(cutter_.in_hand(), /*compete=*/true, random);
  if (random.Chance(tuning::kAbsentFirstChance))
    absences.PutHeaviestFirst(cutter_.in_hand());
  allowance += BeginRecreating({centre}, opens_vehicles, random);

  // What the absences lose in priority and in weight, if all the tasks that are
  // still in hand find a place.
  double relief = 0;
  double lightening = 0;
  const auto count = [&](int task, double sign) {
    relief += sign * instance_.problem.tasks[task].priority;
    lightening += sign * absences.WeightOf(task);
  };
  for (const int task : tasks()) {
    if (routes_.IsAbsent(task)) count(task, 1);
  }
  for (const int task : tasks()) {
    const Task& given = instance_.problem.tasks[task];
    const double cost = placer_.Place(given, /*day=*/0, WorthOf(given));
    if (cost < kInfinity || !given.required())
      allowance -= std::min(cost, WorthOf(given));
    if (cost < kInfinity) continue;
    left_out_.push_back(task);
    count(task, -1);
    if (relief <= 0 && lightening < 0) return false;
  }
  return (relief > 0 || lightening > 0 || allowance >= 0) && Apply();
}

// The centres sweep across the map, so that a draft finds most of its data
// still in the cache.
Drafter::Centre Drafter::NextCentre(Random& random) {
  const std::vector<int>& calls = instance_.calls_by_place;
  const int days = instance_.problem.days;
  swept_ = (swept_ + random.Below(tuning::kLongestStride)) % Size(calls);
  while (true) {
    if (++swept_ == Size(calls)) swept_ = 0;
    const int day = days == 1 ? 0 : random.Below(days);
    if (routes_.VehicleOf(calls[swept_], day) != kNobody)
      return {calls[swept_], day};
  }
}

bool Drafter::Ruin(Centre centre, bool changes_vehicles, Random& random) {
  left_out_.clear();
  const Strings& strings = instance_.has_shipments
                               ? tuning::kDraftStringsWithShipments
                               : tuning::kDraftStrings;
  cutter_.Begin();
  cutter_.CutAround(centre.call, centre.day, strings, random);
  if (changes_vehicles && random.Chance(tuning::kDraftOtherVehicleChance))
    return ChangeVehicle(centre, random);
  return !random.Chance(strings.rejoin_chance) ||
         splicer_.Splice(cutter_.holes());
}

// The first route that was cut goes to a spare vehicle, or its tail does, or it
// changes vehicles with another route.
bool Drafter::ChangeVehicle(Centre centre, Random& random) {
  enum Kind : uint8_t { kToSpare, kSplit, kExchange, kKinds };
  const int kind = random.Below(kKinds);
  const Hole hole = cutter_.holes().front();
  int other = kind == kExchange ? random.Pick(cutter_.holes()).vehicle
                                : SpareNear(centre, random);
  if (other == hole.vehicle)
    other = random.Pick(routes_.roster(centre.day).used());
  if (other == kNobody || other == hole.vehicle ||
      (kind != kSplit && routes_[other].type == routes_[hole.vehicle].type))
    return true;
  const int kept = kind == kSplit ? hole.position : 0;
  if (!splicer_.SwapTails({hole.vehicle, kept}, {other, 0})) return false;
  cutter_.Unload({other, hole.position - kept}, random);
  cutter_.Unload({hole.vehicle, random.Below(sheet_[hole.vehicle].gaps())},
                 random);
  return true;
}

int Drafter::SpareNear(Centre centre, Random& random) const {
  return routes_.roster(centre.day)
      .Spare(random.Pick(neighbourhood_.TypesNear(centre.call)));
}

double Drafter::BeginRecreating(Centre centre, bool opens_vehicles,
                                Random& random) {
  const Fines fines = FinesOf(instance_, tariff_.prices());
  placer_.Begin(centre.call, centre.day, tasks(),
                opens_vehicles ? SpareNear(centre, random) : kNobody, fines);
  double saved = -sheet_.Surcharge(fines);
  if (routes_.absent_optional().empty()) return saved;
  for (const int task : tasks()) {
    const Task& given = instance_.problem.tasks[task];
    if (!given.required() && routes_.IsAbsent(task)) saved += WorthOf(given);
  }
  return saved;
}

double Drafter::WorthOf(const Task& task) const {
  return task.required() ? kInfinity : tariff_.prices().penalty * task.penalty;
}

bool Drafter::Apply() {
  if (!sheet_.Apply()) return false;
  for (const int task : tasks()) {
    const bool is_out = std::ranges::count(left_out_, task) > 0;
    if (is_out == routes_.IsAbsent(task)) continue;
    if (is_out) {
      routes_.LeaveOut(task);
    } else {
      routes_.Reconsider(task);
    }
  }
  routes_.RestorePrecision();
  return true;
}

}  // namespace rondo::fleet
