#include "solvers/job_times/construction.h"

#include <algorithm>

namespace rondo::job_times {

std::vector<int> NearestNeighbourTour(const Instance& instance,
                                      std::vector<int> path) {
  std::vector<bool> visited(instance.sites() + 1);
  for (const int node : path) visited[node] = true;
  std::vector<int> left;
  for (int site = 0; site < instance.sites(); ++site) {
    if (!visited[site]) left.push_back(site);
  }
  while (!left.empty()) {
    const auto nearest = std::ranges::min_element(
        left, {}, [&](int site) { return instance.legs(path.back(), site); });
    path.push_back(*nearest);
    left.erase(nearest);
  }
  path.push_back(instance.depot());
  return path;
}

void AssignInReverse(const Instance& instance, Solution& solution,
                     double limit) {
  const Model& model = instance.model;
  std::vector<double> starts;
  instance.Starts(solution.nodes, starts);
  solution.jobs.resize(instance.sites(), kNobody);
  std::vector<int> left;
  std::vector<bool> taken(model.jobs);
  for (const int job : solution.jobs) {
    if (job != kNobody) taken[job] = true;
  }
  for (int job = 0; job < model.jobs; ++job) {
    if (!taken[job]) left.push_back(job);
  }
  solution.score = instance.Return(solution.nodes, starts);
  for (int p = instance.sites(); p > 0 && solution.score < limit; --p) {
    const int site = solution.nodes[p];
    if (solution.jobs[site] == kNobody) {
      const auto shortest = std::ranges::min_element(
          left, {}, [&](int job) { return model.Duration(site, job); });
      solution.jobs[site] = *shortest;
      left.erase(shortest);
    }
    solution.score =
        std::max(solution.score,
                 starts[site] + model.Duration(site, solution.jobs[site]));
  }
  if (solution.score >= limit) solution.score = kInfinity;
}

}  // namespace rondo::job_times
