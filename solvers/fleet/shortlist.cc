#include "solvers/fleet/shortlist.h"

#include "solvers/fleet/overtime.h"
#include "solvers/fleet/range.h"
#include "solvers/fleet/tuning.h"

namespace rondo::fleet {
namespace {

// A Detour does not know of a vehicle's range. A reload is left to the full
// pricing.
bool PassesRange(const Route& route, const Task& task,
                 const Insertion& insertion) {
  if (route.vehicle->range_network == nullptr || insertion.reload != kNobody)
    return false;
  const bool together =
      task.paired() && insertion.second_after == insertion.after;
  double added =
      together ? AddedRange(route, insertion.after, {task.first, task.second})
               : AddedRange(route, insertion.after, {task.first});
  if (task.paired() && !together)
    added += AddedRange(route, insertion.second_after, {task.second});
  return route.range_used + added > route.vehicle->range + kTolerance;
}

}  // namespace

void InsertHalts(const Instance& instance, const Insertion& insertion,
                 const Task& task, Route& route) {
  const auto insert = [&](int after, int node) {
    route.Insert(after, node, instance.sites[node].place);
  };
  if (task.paired()) insert(insertion.second_after, task.second);
  if (insertion.reloading == Reloading::kAfter)
    insert(insertion.after, insertion.reload);
  insert(insertion.after, task.first);
  if (insertion.reloading == Reloading::kBefore)
    insert(insertion.after, insertion.reload);
}

void Shortlist::Begin(const Task& task, double limit, double noise,
                      Random& random) {
  task_ = &task;
  random_ = &random;
  noise_ = noise;
  best_ = {.insertion = {.cost = limit}};
  cutoff_ = limit;
  estimates_.clear();
}

void Shortlist::Propose(const Insertion& insertion, bool exact) {
  if (insertion.cost >= cutoff_) return;
  // A blink must not lose the only place that there is.
  const bool has_rival = has_place() || !estimates_.empty();
  if (has_rival && random_->Chance(tuning::kBlinkChance)) return;
  const Entry entry = {insertion,
                       noise_ > 0 ? noise_ * random_->Fraction() : 0};
  if (exact) return Keep(entry);
  if (PassesRange(routes_[insertion.vehicle], *task_, insertion)) return;
  estimates_.insert(
      std::ranges::upper_bound(estimates_, entry.score(), {}, &Entry::score),
      entry);
  if (Size(estimates_) < tuning::kShortlist) return;
  estimates_.resize(tuning::kShortlist);
  cutoff_ = std::min(cutoff_, estimates_.back().score());
}

void Shortlist::Try(Insertion insertion, double handicap) {
  const Route& route = routes_[insertion.vehicle];
  trial_.CopyHalts(route);
  InsertHalts(instance_, insertion, *task_, trial_);
  pricer_.Update(trial_);
  if (trial_.broken) return;
  insertion.cost = trial_.cost - route.cost +
                   prices_.OfOverload(trial_.overload - route.overload) +
                   prices_.OfOvertime(AddedOvertime(route, trial_.legs.time,
                                                    trial_.duration)) +
                   prices_.OfMissing(trial_.missing - route.missing);
  // To mend a route is worth as much as to do without a missing leg.
  if (route.broken) handicap -= prices_.missing;
  Keep({insertion, handicap});
}

const Insertion& Shortlist::Best() {
  for (const Entry& entry : estimates_) {
    if (entry.score() < best_.score()) Try(entry.insertion, entry.handicap);
  }
  estimates_.clear();
  cutoff_ = best_.score();
  return best_.insertion;
}

void Shortlist::Keep(const Entry& entry) {
  if (entry.score() >= best_.score()) return;
  best_ = entry;
  cutoff_ = std::min(cutoff_, entry.score());
}

}  // namespace rondo::fleet
