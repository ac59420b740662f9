#include "solvers/periodic/policy.h"

#include <algorithm>

namespace rondo::periodic {

std::vector<Round> Policy::EmptyRoutes() const {
  std::vector<Round> rounds(static_cast<size_t>(instance_.model.days) *
                            instance_.vehicles());
  for (int i = 0; i < Size(rounds); ++i) {
    rounds[i].nodes = {instance_.depot(), instance_.depot()};
    rounds[i].vehicle = i % instance_.vehicles();
  }
  return rounds;
}

void Policy::Update(Round& round) const {
  const std::vector<int>& nodes = round.nodes;
  const int last = Size(nodes) - 1;
  round.legs.resize(last);
  double distance = 0;
  for (int p = 0; p < last; ++p)
    distance += round.legs[p] = instance_.distances(nodes[p], nodes[p + 1]);
  round.cost = distance;
  UpdateLoads(round);
  if (instance_.has_time_limits) UpdateTimes(round);
  if (instance_.restricts_vehicles && std::ranges::any_of(nodes, [&](int node) {
        return node < stops() &&
               !instance_.model.customers[node].Allows(round.vehicle);
      })) {
    round.cost = kInfinity;
  }
}

void Policy::UpdateLoads(Round& round) const {
  const std::vector<int>& nodes = round.nodes;
  const int last = Size(nodes) - 1;
  const double capacity = instance_.model.vehicles[round.vehicle].capacity;
  double load = round.handover.load_in;
  if (!instance_.has_facilities()) {
    for (int p = 1; p < last; ++p) load += instance_.demands[nodes[p]];
    round.load = load;
    round.overload = Excess(load, capacity);
    return;
  }
  round.overload = 0;
  round.load_to.resize(last);
  round.load_from.resize(last);
  round.load_to[0] = load;
  for (int p = 1; p < last; ++p) {
    if (nodes[p] >= stops()) round.overload += Excess(load, capacity);
    round.load_to[p] = load =
        nodes[p] < stops() ? load + instance_.demands[nodes[p]] : 0;
  }
  round.load = load;
  round.overload += Excess(load, round.handover.may_end_loaded ? capacity : 0);
  round.load_from[last - 1] = load = round.handover.load_after;
  for (int p = last - 1; p > 0; --p) {
    round.load_from[p - 1] = load =
        nodes[p] < stops() ? load + instance_.demands[nodes[p]] : 0;
  }
}

void Policy::UpdateTimes(Round& round) const {
  const std::vector<int>& nodes = round.nodes;
  const int last = Size(nodes) - 1;
  const auto leg = [&](int p) {
    return instance_.own_times ? instance_.times()(nodes[p], nodes[p + 1])
                               : round.legs[p];
  };
  const auto stay = [&](int p) {
    return instance_.Stay(nodes[p],
                          nodes[p] < stops() ? 0 : round.load_to[p - 1]);
  };
  round.driving = 0;
  for (int p = 0; p < last; ++p) round.driving += leg(p);
  if (instance_.has_windows) {
    round.heads.resize(last);
    round.tails.resize(last + 1);
    round.heads[0] = Instance::Departure();
    round.tails[last] = instance_.Return();
    for (int p = 1, q = last - 1; p < last; ++p, --q) {
      round.heads[p] = Join(round.heads[p - 1], leg(p - 1), stay(p));
      round.tails[q] = Join(stay(q), leg(q), round.tails[q + 1]);
    }
    round.slacks.resize(last);
    for (int p = 0; p < last; ++p) {
      const Timing& head = round.heads[p];
      round.slacks[p] = {head.start.start + head.duration - head.warp,
                         round.tails[p + 1].start.end};
    }
    round.timing =
        Join(round.heads[last - 1], leg(last - 1), instance_.Return());
  } else {
    double duration = round.driving;
    for (int p = 1; p < last; ++p) duration += stay(p).duration;
    round.timing = Join(Instance::Departure(), duration, instance_.Return());
  }
  round.overtime =
      last > 1 ? instance_.Overtime(round.vehicle, round.driving, round.timing)
               : 0;
}

}  // namespace rondo::periodic
