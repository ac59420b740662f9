#include "solvers/fleet/neighbourhood.h"

#include <algorithm>
#include <utility>

#include "solvers/fleet/tuning.h"
#include "solvers/search/spatial_index.h"

namespace rondo::fleet {
namespace {

// What it costs in time, beside the leg, to serve `to` straight after `from`.
double Mismatch(const Site& from, double leg, const Site& to) {
  const double offset = from.service + leg;
  const double wait = to.hours.start - offset - from.hours.end;
  const double late = from.hours.start + offset - to.hours.end;
  return tuning::kWaitWeight * std::max(0.0, wait) +
         tuning::kLatenessWeight * std::max(0.0, late);
}

double Proximity(const Instance& instance, const Site& one, const Site& other,
                 double separation) {
  if (!instance.has_windows) return separation;
  const double leg =
      instance.types.front().Between(one.place, other.place).time;
  const double speed = leg > 0 ? separation / leg : 1;
  return separation +
         speed * std::min(Mismatch(one, leg, other), Mismatch(other, leg, one));
}

// The median, which huge "no road" numbers do not move; 1 if there is none.
double Median(std::vector<double>& values) {
  if (values.empty()) return 1;
  const auto median = values.begin() + Size(values) / 2;
  std::ranges::nth_element(values, median);
  return *median;
}

}  // namespace

Neighbourhood::Neighbourhood(const Instance& instance, const Budget& budget) {
  FindCalls(instance, budget);
  FindTypes(instance);
  FindTypicalLeg(instance);
}

Neighbourhood::Neighbourhood(const Instance& instance,
                             const Neighbours& neighbours)
    : starts_{0} {
  const int calls = instance.problem.calls;
  for (int call = 0; call < calls; ++call) {
    if (call < neighbours.size()) {
      for (const Neighbour& neighbour : neighbours.After(call)) {
        if (neighbour.node < calls) calls_.push_back(neighbour.node);
      }
    }
    starts_.push_back(Size(calls_));
  }
  FindTypes(instance);
}

// With many types, places that have near numbers share one list.
void Neighbourhood::FindTypes(const Instance& instance) {
  constexpr int64_t kMostPairs = 200'000;
  const int types = Size(instance.types);
  const int places = Size(instance.places.locations());
  const auto stride =
      static_cast<int>(1 + int64_t{places} * types / kMostPairs);
  types_a_call_ = std::min(types, tuning::kNearTypes);
  std::vector<std::pair<double, int>> near(types);
  for (int first = 0; first < places; first += stride) {
    const int place = std::min(first + stride / 2, places - 1);
    // Types with one base take turns, from one list to the next.
    const int turn = Size(types_) % types;
    for (int i = 0; i < types; ++i) {
      const Vehicle& vehicle = instance.types[(turn + i) % types];
      near[i] = {instance.Separation(vehicle.base, place), turn + i};
    }
    std::ranges::partial_sort(near, near.begin() + types_a_call_);
    for (int i = 0; i < types_a_call_; ++i)
      types_.push_back(near[i].second % types);
  }
  for (int call = 0; call < instance.problem.calls; ++call)
    first_type_.push_back(instance.sites[call].place / stride * types_a_call_);
}

void Neighbourhood::FindTypicalLeg(const Instance& instance) {
  constexpr int kRank = 3;
  const Vehicle& vehicle = instance.types.front();
  std::vector<double> costs;
  std::vector<double> times;
  for (int call = 0; call < instance.problem.calls; ++call) {
    const std::span<const int> near = Of(call);
    if (near.empty()) continue;
    const int other = near[std::min(kRank, Size(near) - 1)];
    const Leg leg = vehicle.Between(instance.sites[call].place,
                                    instance.sites[other].place);
    const double cost =
        vehicle.LegCost(leg) + vehicle.costs.OfDuration(leg.time);
    if (cost > 0) costs.push_back(cost);
    // A price is divided by it, and must stay finite.
    if (leg.time > 0) times.push_back(std::max(leg.time, kSlack));
  }
  typical_leg_cost_ = Median(costs);
  typical_leg_time_ = Median(times);
}

void Neighbourhood::FindCalls(const Instance& instance, const Budget& budget) {
  const Problem& problem = instance.problem;
  const int pool = tuning::kNeighbours * (instance.has_windows ? 2 : 1);
  std::vector<int> locations(problem.calls);
  for (int call = 0; call < problem.calls; ++call)
    locations[call] = problem.nodes[call].location;
  SpatialIndex index;
  if (auto embedding = problem.travels.front()->Embed(locations);
      embedding && problem.calls > pool) {
    index = MakeSpatialIndex(*std::move(embedding), pool);
  }

  // Ties go to the next calls by number, so that those of one place form a ring
  // rather than all pointing at the same few.
  std::vector<std::pair<double, unsigned>> near;
  starts_.push_back(0);
  for (int call = 0; call < problem.calls; ++call) {
    const Site& site = instance.sites[call];
    near.clear();
    const auto consider = [&](unsigned other) {
      const double separation =
          instance.Separation(site.place, instance.sites[other].place);
      if (other != static_cast<unsigned>(call))
        near.emplace_back(separation, other - call);
    };
    const auto keep = [&](int count) {
      if (Size(near) <= count) return;
      std::ranges::nth_element(near, near.begin() + count);
      near.resize(count);
    };
    if (site.task == kNobody || budget.Spent()) {
      // It has no list.
    } else if (index) {
      std::ranges::for_each(index(call), consider);
    } else {
      for (int other = 0; other < problem.calls; ++other) consider(other);
    }
    keep(pool);
    for (auto& [key, offset] : near)
      key = Proximity(instance, site, instance.sites[call + offset], key);
    keep(tuning::kNeighbours);
    std::ranges::sort(near);
    for (const auto& [key, offset] : near)
      calls_.push_back(static_cast<int>(call + offset));
    starts_.push_back(Size(calls_));
  }
}

}  // namespace rondo::fleet
