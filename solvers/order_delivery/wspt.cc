#include "solvers/order_delivery/wspt.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>

namespace rondo::order_delivery {

bool SetupsAreFixed(const Model& model) {
  std::map<int, int> jobs_at;
  for (const Job& job : model.jobs) ++jobs_at[job.location];
  const auto agrees = [](std::optional<double>& common, double time) {
    if (!common) common = time;
    return std::isfinite(time) && time == *common;
  };
  const Travel& travel = model.travel;
  std::optional<double> way_home;
  std::optional<double> first_leg_extra;
  for (const auto& [to, jobs] : jobs_at) {
    std::optional<double> setup;
    for (const auto& [from, unused] : jobs_at) {
      if (from == to && jobs == 1) continue;
      if (!agrees(setup, travel.Time(from, to))) return false;
    }
    const double extra = travel.Time(model.depot, to) - setup.value_or(0);
    if (!agrees(first_leg_extra, extra)) return false;
    if (model.return_weight > 0 &&
        !agrees(way_home, travel.Time(to, model.depot))) {
      return false;
    }
  }
  return true;
}

WsptSchedule ScheduleByWspt(const Instance& instance,
                            const std::vector<double>& duration) {
  std::vector<double> total(instance.orders());
  for (int node = 1; node <= instance.jobs(); ++node) {
    total[instance.order_of[node]] += duration[node];
  }
  std::vector<int> orders(total.size());
  std::iota(orders.begin(), orders.end(), 0);
  std::ranges::stable_sort(orders, {}, [&](int order) {
    const double weight = instance.weights[order];
    return weight > 0 ? total[order] / weight : kInfinity;
  });
  WsptSchedule schedule = {.nodes = {0}};
  double now = 0;
  for (const int order : orders) {
    for (const int node : instance.members[order]) {
      schedule.nodes.push_back(node);
    }
    now += total[order];
    schedule.cost += instance.weights[order] * now;
  }
  schedule.nodes.push_back(0);
  return schedule;
}

std::vector<int> WsptTour(const Instance& instance) {
  std::vector<double> duration(instance.legs.size());
  for (int node = 1; node <= instance.jobs(); ++node) {
    duration[node] = instance.Step(node % instance.jobs() + 1, node);
  }
  return ScheduleByWspt(instance, duration).nodes;
}

}  // namespace rondo::order_delivery
