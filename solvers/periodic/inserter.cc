#include "solvers/periodic/inserter.h"

namespace rondo::periodic {

void Inserter::Select(int customer) {
  customer_ = customer;
  const Legs& legs = instance_.distances;
  if (legs.tabulated()) {
    in_ = legs.Column(customer);
    out_ = legs.Row(customer);
    return;
  }
  computed_.clear();
  for (int node = 0; node < legs.size(); ++node)
    computed_.push_back(legs(node, customer));
  for (int node = 0; node < legs.size() && !legs.symmetric(); ++node)
    computed_.push_back(legs(customer, node));
  in_ = computed_.data();
  out_ = in_ + (Size(computed_) - legs.size());
}

Insertion Inserter::Cheapest(int day, Random& random) {
  const Customer& customer = instance_.model.customers[customer_];
  best_ = {};
  overloaded_.clear();
  int idle_twin = kNobody;
  for (int vehicle = 0; vehicle < instance_.vehicles(); ++vehicle) {
    const int route = instance_.RouteOf(vehicle, day);
    const Round& round = fleet_[route];
    if (round.nodes.size() == 2) {
      if (std::exchange(idle_twin, instance_.twins[vehicle]) ==
          instance_.twins[vehicle])
        continue;
    }
    if (!customer.Allows(vehicle)) continue;
    if (instance_.has_facilities()) {
      ScanTrips(route, random);
      continue;
    }
    const double added = Excess(round.load + customer.demand,
                                instance_.model.vehicles[vehicle].capacity) -
                         round.overload;
    if (added > 0) {
      overloaded_.emplace_back(prices_.load * added, route);
    } else {
      Scan(route, 0, random);
    }
  }
  // By now most of these cost too much whatever the place.
  for (const auto& [surcharge, route] : overloaded_) {
    if (surcharge < best_.cost) Scan(route, surcharge, random);
  }
  return best_;
}

void Inserter::Scan(int route, double surcharge, Random& random) {
  const Round& round = fleet_[route];
  const int* const nodes = round.nodes.data();
  const double* const legs = round.legs.data();
  const double* const in = in_;
  const double* const out = out_;
  double least = best_.cost - surcharge;
  for (int p = 0, gaps = Size(round.legs); p < gaps; ++p) {
    const double detour = in[nodes[p]] + out[nodes[p + 1]] - legs[p];
    if (detour >= least) continue;
    Consider(route, p, {customer_, kNobody}, surcharge + detour, random);
    least = best_.cost - surcharge;
  }
}

// An overloaded trip is mended afterwards, by moving the unloadings. Its price
// is a guess at what that will cost.
void Inserter::ScanTrips(int route, Random& random) {
  const Round& round = fleet_[route];
  const Legs& legs = instance_.distances;
  const double demand = instance_.demands[customer_];
  const double capacity = instance_.model.vehicles[round.vehicle].capacity;
  const double too_large = Excess(demand, capacity) > 0 ? instance_.ceiling : 0;
  for (int p = 0; p < Size(round.legs); ++p) {
    const int from = round.nodes[p];
    const int to = round.nodes[p + 1];
    const double detour = too_large + in_[from] + out_[to] - round.legs[p];
    if (detour >= best_.cost) continue;
    const double before = round.load_to[p];
    const double after = round.load_from[p];
    const double excess = Excess(before + after, capacity);
    const double added = Excess(before + after + demand, capacity) - excess;
    const bool must_unload =
        to == instance_.depot() && demand > 0 && !round.handover.may_end_loaded;
    if (!must_unload)
      Consider(route, p, {customer_, kNobody}, detour + prices_.load * added,
               random);
    if (!must_unload && added <= 0) continue;
    const double first = prices_.load * (Excess(before + demand, capacity) +
                                         Excess(after, capacity) - excess);
    const double second =
        prices_.load *
        (Excess(before, capacity) + Excess(after + demand, capacity) - excess);
    for (int facility = instance_.customers(); facility < instance_.depot();
         ++facility) {
      Consider(route, p, {customer_, facility},
               detour - out_[to] + out_[facility] + legs(facility, to) + first,
               random);
      if (must_unload) continue;
      Consider(
          route, p, {facility, customer_},
          detour - in_[from] + legs(from, facility) + in_[facility] + second,
          random);
    }
  }
}

void Inserter::Consider(int route, int after, std::array<int, 2> nodes,
                        double cost, Random& random) {
  if (cost >= best_.cost) return;
  if (noise_ > 0) cost += noise_ * random.Fraction();
  if (instance_.has_time_limits)
    cost += prices_.time * AddedOvertime(route, after, nodes);
  if (cost >= best_.cost || (best_.route != kNobody && random.Chance(0.02)))
    return;
  best_ = {cost, route, after, nodes};
}

// Leaves out what the new load adds to the time of a later unloading.
double Inserter::AddedOvertime(int route, int after,
                               std::array<int, 2> nodes) const {
  const Round& round = fleet_[route];
  const Legs& times = instance_.times();
  int at = round.nodes[after];
  const int next = round.nodes[after + 1];
  double added = -times(at, next);
  double load = instance_.has_facilities() ? round.load_to[after] : 0;
  double duration = round.timing.duration;
  Timing timing = instance_.has_windows ? round.heads[after] : Timing();
  for (const int node : nodes) {
    if (node == kNobody) break;
    const double leg = times(std::exchange(at, node), node);
    const Timing stay = instance_.Stay(node, load);
    if (instance_.has_windows) timing = Join(timing, leg, stay);
    duration += stay.duration;
    added += leg;
    load += instance_.demands[customer_];
  }
  added += times(at, next);
  timing =
      instance_.has_windows
          ? Join(timing, times(at, next), round.tails[after + 1])
          : Join(Instance::Departure(), duration + added, instance_.Return());
  double overtime =
      instance_.Overtime(round.vehicle, round.driving + added, timing) -
      round.overtime;
  if (instance_.has_total_limits) {
    const double limit =
        instance_.model.vehicles[round.vehicle].max_driving_total;
    double driven = 0;
    for (int other = round.vehicle; other < fleet_.size();
         other += instance_.vehicles())
      driven += fleet_[other].driving;
    overtime += Excess(driven + added, limit) - Excess(driven, limit);
  }
  return overtime;
}

}  // namespace rondo::periodic
