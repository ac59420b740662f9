#include "solvers/order_delivery/instance.h"

#include <algorithm>
#include <cmath>
#include <variant>

namespace rondo::order_delivery {
namespace {

std::vector<int> Locations(const Model& model) {
  std::vector<int> locations = {model.depot};
  for (const Job& job : model.jobs) locations.push_back(job.location);
  return locations;
}

double MissingTime(const Model& model) {
  const auto* matrix = std::get_if<Matrix>(&model.travel.space());
  if (matrix == nullptr) return kInfinity;
  bool missing = false;
  std::vector<double> longest_from(matrix->order);
  const double* time = matrix->times.data();
  for (int from = 0; from < matrix->order; ++from) {
    double longest = 0;
    for (int to = 0; to < matrix->order; ++to, ++time) {
      if (to == from || *time <= longest) continue;
      if (std::isinf(*time)) {
        missing = true;
      } else {
        longest = *time;
      }
    }
    longest_from[from] = longest;
  }
  if (!missing) return kInfinity;
  double longest_route = longest_from[model.depot];
  for (const Job& job : model.jobs) {
    longest_route += longest_from[job.location] + job.service_time;
  }
  return longest_route > 0 ? 4 * longest_route : 1;
}

}  // namespace

Instance::Instance(const Model& model, const Budget& budget)
    : missing_time(MissingTime(model)),
      legs(model.travel, Locations(model), budget, missing_time),
      returns(model.return_weight > 0),
      service({0.0}),
      order_of({Size(model.order_weights)}),
      weights(model.order_weights),
      members(model.order_weights.size()) {
  for (const Job& job : model.jobs) {
    members[job.order].push_back(Size(service));
    service.push_back(job.service_time);
    order_of.push_back(job.order);
  }
  weights.push_back(model.return_weight);
  members.push_back({0});
  for (const double weight : weights) total_weight += weight;
}

Plan ToPlan(std::span<const int> nodes) {
  Route route;
  route.visits.reserve(nodes.size());
  for (const int node : nodes) {
    if (node != 0) route.visits.push_back({.stop = node - 1});
  }
  return {.routes = {route}};
}

std::vector<int> ToNodes(const Plan& plan, int jobs) {
  std::vector<int> nodes = {0};
  std::vector<bool> seen(jobs);
  for (const Route& route : plan.routes) {
    for (const Visit& visit : route.visits) {
      if (!seen[visit.stop]) nodes.push_back(visit.stop + 1);
      seen[visit.stop] = true;
    }
  }
  nodes.push_back(0);
  return nodes;
}

}  // namespace rondo::order_delivery
