#include "solvers/fleet/tariff.h"

#include <algorithm>

#include "solvers/fleet/tuning.h"

namespace rondo::fleet {

Tariff::Tariff(const Instance& instance, const Neighbourhood& neighbourhood)
    : has_facilities_(instance.problem.has_facilities),
      cost_of_time_(neighbourhood.typical_leg_cost() /
                    neighbourhood.typical_leg_time()),
      overload_legs_(tuning::kOverloadLegs),
      overtime_(tuning::kOvertimePrice),
      missing_legs_(tuning::kMissingLegs),
      trip_overload_legs_(tuning::kTripOverloadLegs) {
  double demand = 0;
  for (const Site& site : instance.sites) demand += site.demand;
  // A price is divided by it, and must stay finite.
  if (demand > 0)
    mean_demand_ = std::max(demand / instance.problem.calls, kSlack);
  Refresh();
}

void Tariff::SetLeg(double leg) {
  leg_ = leg;
  Refresh();
}

void Tariff::SetLeniency(double leniency) {
  leniency_ = leniency;
  Refresh();
}

void Tariff::SetPenaltyWeight(double weight) {
  penalty_weight_ = weight;
  Refresh();
}

void Tariff::Follow(const Tariff& other) {
  overload_legs_ = other.overload_legs_;
  overtime_ = other.overtime_;
  missing_legs_ = other.missing_legs_;
  Refresh();
}

void Tariff::Adapt(const Census& plan, Random& random) {
  const double wanted = tuning::kFaultsKept +
                        tuning::kLenientFaultsPerRoute * leniency_ * plan.used;
  const bool falls_slowly = leniency_ == 0 && plan.overloaded < wanted;
  overload_legs_.Adapt(plan.overloaded, wanted,
                       falls_slowly ? tuning::kStrictFallShare * pace_ : pace_);
  overtime_.Adapt(plan.over_time_limits, tuning::kOvertimeShare * wanted,
                  pace_);
  missing_legs_.Adapt(plan.missing, wanted, pace_);
  if (has_facilities_)
    trip_overload_legs_ = tuning::kTripOverloadLegs * random.Exponential();
  Refresh();
}

void Tariff::Refresh() {
  prices_.overload =
      (has_facilities_ ? trip_overload_legs_ : overload_legs_.price()) * leg_ /
      mean_demand_;
  prices_.overtime = overtime_.price() * cost_of_time_;
  prices_.missing = missing_legs_.price() * leg_;
  prices_.penalty = penalty_weight_ * (1 + tuning::kLenientPenalty * leniency_);
}

}  // namespace rondo::fleet
