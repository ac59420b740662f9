#include "solvers/periodic/inserter.h"

#include <algorithm>
#include <span>
#include <utility>

namespace rondo::periodic {
namespace {

// In a larger fleet, a place in one of the nearest routes will mostly do, if it
// costs no more than a few typical legs.
constexpr int kMostAlwaysTried = 8;
constexpr int kNearRoutes = 6;
constexpr double kCheapLegs = 10;

}  // namespace

void Inserter::Spokes::Select(const Legs& legs, int customer) {
  if (legs.tabulated()) {
    in = legs.Column(customer);
    out = legs.Row(customer);
    return;
  }
  computed.resize(2 * static_cast<size_t>(legs.size()));
  in = computed.data();
  out = in + legs.size();
}

void Inserter::Spokes::Compute(const Legs& legs, int customer, int node) {
  computed[node] = legs(node, customer);
  computed[legs.size() + node] =
      legs.symmetric() ? computed[node] : legs(customer, node);
}

void Inserter::Select(int customer) {
  customer_ = customer;
  distances_.Select(instance_.distances, customer);
  if (instance_.own_times) times_.Select(*instance_.own_times, customer);
}

void Inserter::ComputeSpokes(const Round& round) {
  if (const Legs& legs = instance_.distances; !legs.tabulated()) {
    for (const int node : round.nodes)
      distances_.Compute(legs, customer_, node);
    for (int facility = instance_.customers(); facility < instance_.depot();
         ++facility)
      distances_.Compute(legs, customer_, facility);
  }
  if (const Legs& legs = instance_.times();
      instance_.own_times && !legs.tabulated()) {
    for (const int node : round.nodes) times_.Compute(legs, customer_, node);
  }
}

Insertion Inserter::Cheapest(int day, Random& random) {
  best_ = {};
  ++call_;
  const int first = instance_.RouteOf(0, day);
  if (instance_.vehicles() > kMostAlwaysTried) {
    TryNear(day, random);
    if (best_.cost < kCheapLegs * instance_.typical_leg && !random.Chance(0.05))
      return best_;
  }
  int idle_twin = kNobody;
  for (const int vehicle : vehicles_) {
    const int twin = instance_.twins[vehicle];
    if (fleet_.Length(first + vehicle) > 0 ||
        std::exchange(idle_twin, twin) != twin)
      Try(first + vehicle, vehicle, random);
  }
  ScanOverloaded(random);
  return best_;
}

// The first few routes that serve a neighbour.
void Inserter::TryNear(int day, Random& random) {
  if (neighbours_.size() == 0) return;
  const int first = instance_.RouteOf(0, day);
  const std::span<const int> route_of = fleet_.RoutesOf(day);
  // Listed without a branch on the route, which no predictor could guess. Two
  // routes that share a bit count as one.
  std::array<int, kNearRoutes> near{};
  int count = 0;
  uint64_t seen = 0;
  for (const Neighbour& neighbour : neighbours_.After(customer_)) {
    if (neighbour.node >= Size(route_of)) continue;
    const int route = near[count] = route_of[neighbour.node];
    const uint64_t bit = uint64_t{route != kNobody} << (route & 63);
    count += int{(bit & ~seen) != 0};
    seen |= bit;
    if (count == kNearRoutes) break;
  }
  for (const int route : std::span(near).first(count))
    Try(route, route - first, random);
  ScanOverloaded(random);
}

void Inserter::Try(int route, int vehicle, Random& random) {
  if (std::exchange(tried_[vehicle], call_) == call_) return;
  if (instance_.restricts_vehicles &&
      !instance_.model.customers[customer_].Allows(vehicle))
    return;
  if (instance_.has_facilities()) return ScanTrips(route, random);
  const Round& round = fleet_[route];
  const double added = Excess(round.load + instance_.demands[customer_],
                              instance_.model.vehicles[vehicle].capacity) -
                       round.overload;
  if (added <= 0) return Scan(route, 0, random);
  if (prices_.load * added < best_.cost)
    overloaded_.emplace_back(prices_.load * added, route);
}

// By now most of these cost too much whatever the place.
void Inserter::ScanOverloaded(Random& random) {
  for (const auto& [surcharge, route] : overloaded_) {
    if (surcharge < best_.cost) Scan(route, surcharge, random);
  }
  overloaded_.clear();
}

void Inserter::Scan(int route, double surcharge, Random& random) {
  ComputeSpokes(fleet_[route]);
  if (instance_.has_windows) return ScanInTime(route, surcharge, random);
  const Round& round = fleet_[route];
  const int* const nodes = round.nodes.data();
  const double* const legs = round.legs.data();
  const double* const in = distances_.in;
  const double* const out = distances_.out;
  double least = best_.cost - surcharge;
  for (int p = 0, gaps = Size(round.legs); p < gaps; ++p) {
    const double detour = in[nodes[p]] + out[nodes[p + 1]] - legs[p];
    if (detour >= least) continue;
    Consider(route, p, {customer_, kNobody}, detour, surcharge, random);
    least = best_.cost - surcharge;
  }
}

// Looks only at the part of the day that is near enough to the window, and
// turns most places down by their warp alone.
void Inserter::ScanInTime(int route, double surcharge, Random& random) {
  const Round& round = fleet_[route];
  const Spokes& times = instance_.own_times ? times_ : distances_;
  const Timing stay = instance_.Stay(customer_);
  double least = best_.cost - surcharge;
  const double reach = std::max(0.0, least) / prices_.time + round.timing.warp;
  const double done = stay.start.start + stay.duration - reach;
  const int gaps = Size(round.legs);
  int p = 0;
  while (p < gaps && round.slacks[p].end < done) ++p;
  for (; p < gaps && round.slacks[p].start <= stay.start.end + reach; ++p) {
    const int from = round.nodes[p];
    const int to = round.nodes[p + 1];
    const double detour =
        distances_.in[from] + distances_.out[to] - round.legs[p];
    const double ready =
        std::max(round.slacks[p].start + times.in[from], stay.start.start);
    const double start = std::min(ready, stay.start.end);
    const double warp = ready - start +
                        std::max(0.0, start + stay.duration + times.out[to] -
                                          round.slacks[p].end);
    const double kept = round.heads[p].warp + round.tails[p + 1].warp;
    if (detour + prices_.time * (warp + kept - round.timing.warp - kSlack) >=
        least)
      continue;
    Consider(route, p, {customer_, kNobody}, detour, surcharge, random);
    least = best_.cost - surcharge;
  }
}

// An overloaded trip is mended afterwards, by moving the unloadings. Its price
// is a guess at what that will cost.
void Inserter::ScanTrips(int route, Random& random) {
  const Round& round = fleet_[route];
  ComputeSpokes(round);
  const Legs& legs = instance_.distances;
  const double demand = instance_.demands[customer_];
  const double capacity = instance_.model.vehicles[round.vehicle].capacity;
  const double too_large = Excess(demand, capacity) > 0 ? instance_.ceiling : 0;
  for (int p = 0; p < Size(round.legs); ++p) {
    const int from = round.nodes[p];
    const int to = round.nodes[p + 1];
    const double detour =
        distances_.in[from] + distances_.out[to] - round.legs[p];
    if (detour + too_large >= best_.cost) continue;
    const double before = round.load_to[p];
    const double after = round.load_from[p];
    const double excess = Excess(before + after, capacity);
    const double added = Excess(before + after + demand, capacity) - excess;
    const bool must_unload =
        to == instance_.depot() && demand > 0 && !round.handover.may_end_loaded;
    if (!must_unload)
      Consider(route, p, {customer_, kNobody}, detour,
               too_large + prices_.load * added, random);
    if (!must_unload && added <= 0) continue;
    const double first = prices_.load * (Excess(before + demand, capacity) +
                                         Excess(after, capacity) - excess);
    const double second =
        prices_.load *
        (Excess(before, capacity) + Excess(after + demand, capacity) - excess);
    for (int facility = instance_.customers(); facility < instance_.depot();
         ++facility) {
      Consider(route, p, {customer_, facility},
               distances_.in[from] + distances_.out[facility] +
                   legs(facility, to) - round.legs[p],
               too_large + first, random);
      if (must_unload) continue;
      Consider(route, p, {facility, customer_},
               legs(from, facility) + distances_.in[facility] +
                   distances_.out[to] - round.legs[p],
               too_large + second, random);
    }
  }
}

void Inserter::Consider(int route, int after, std::array<int, 2> nodes,
                        double detour, double surcharge, Random& random) {
  double cost = detour + surcharge;
  if (cost >= best_.cost) return;
  if (noise_ > 0) cost += noise_ * random.Fraction();
  if (instance_.has_time_limits)
    cost += prices_.time * AddedOvertime(route, after, nodes);
  if (cost >= best_.cost) return;
  // An idle vehicle may be the only way to keep the rules.
  if (best_.route != kNobody && fleet_.Length(route) > 0 && random.Chance(0.02))
    return;
  best_ = {cost, route, after, nodes, detour};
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
