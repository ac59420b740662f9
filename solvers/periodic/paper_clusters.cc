#include "solvers/periodic/paper_clusters.h"

#include <algorithm>
#include <numeric>

#include "solvers/periodic/evaluator.h"
#include "solvers/periodic/search.h"

namespace rondo::periodic {

std::vector<int> ClusterByMedoids(const Model& model, Run& run) {
  constexpr int kMostRounds = 20;
  const int customers = Size(model.customers);
  const auto error = [&](int a, int b) {
    const double distance = model.travel.Distance(model.customers[a].location,
                                                  model.customers[b].location);
    return distance * distance;
  };
  std::vector<int> medoids(customers);
  std::iota(medoids.begin(), medoids.end(), 0);
  run.MakeRandom(0).Shuffle(medoids);
  medoids.resize(std::min(customers, model.days));
  std::vector<int> clusters(customers);
  for (int round = 0; round < kMostRounds && !run.Spent(); ++round) {
    std::vector<std::vector<int>> members(medoids.size());
    for (int customer = 0; customer < customers; ++customer) {
      const auto nearest = std::ranges::min_element(
          medoids, {}, [&](int medoid) { return error(medoid, customer); });
      clusters[customer] = static_cast<int>(nearest - medoids.begin());
      members[clusters[customer]].push_back(customer);
    }
    const std::vector<int> before = medoids;
    for (int cluster = 0; cluster < Size(medoids); ++cluster) {
      double least = kInfinity;
      for (const int centre : members[cluster]) {
        if (run.Spent()) break;
        double sum = 0;
        for (const int member : members[cluster]) sum += error(centre, member);
        if (sum >= least) continue;
        least = sum;
        medoids[cluster] = centre;
      }
    }
    if (medoids == before) break;
  }
  return clusters;
}

std::vector<int> ClusterByRoutes(const Model& model, Run& run) {
  constexpr int kStepsACustomer = 50;
  Model once = model;
  once.days = 1;
  for (int day = 1; day < model.days; ++day) {
    once.vehicles.insert(once.vehicles.end(), model.vehicles.begin(),
                         model.vehicles.end());
  }
  for (Customer& customer : once.customers) {
    customer.patterns = {{0}};
    const int allowed = Size(customer.vehicles);
    for (int i = allowed; i < allowed * model.days; ++i) {
      customer.vehicles.push_back(customer.vehicles[i - allowed] +
                                  Size(model.vehicles));
    }
  }
  Run::Setup setup = run.Part(int64_t{kStepsACustomer} * Size(model.customers));
  setup.evaluate = [&](const Plan& plan) { return Evaluate(once, plan); };
  Run part(setup, run.team());
  Search(once, nullptr, part);
  const Outcome outcome = part.Finish();
  const std::vector<Route>& routes =
      (outcome.best ? outcome.best : outcome.closest)->plan.routes;
  std::vector<int> clusters(model.customers.size());
  for (int cluster = 0; cluster < Size(routes); ++cluster) {
    for (const Visit& visit : routes[cluster].visits) {
      if (visit.kind == VisitKind::kService) clusters[visit.stop] = cluster;
    }
  }
  return clusters;
}

}  // namespace rondo::periodic
