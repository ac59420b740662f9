#include "solvers/periodic/solve.h"

#include <array>
#include <vector>

#include "solvers/periodic/paper_clusters.h"
#include "solvers/periodic/paper_days.h"
#include "solvers/periodic/patterns.h"
#include "solvers/periodic/search.h"

namespace rondo::periodic {
namespace {

// In the order of Algorithm.
constexpr std::array kNames = {"search", "search", "es", "cl", "mr"};

}  // namespace

std::optional<Refusal> Refuse(const Model& /*model*/, Algorithm /*algorithm*/) {
  return std::nullopt;
}

void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run) {
  run.SetAlgorithm(kNames[static_cast<size_t>(algorithm)]);
  if (algorithm <= Algorithm::kSearch || model.customers.empty())
    return Search(model, initial, run);

  // The thesis's methods fix the days first, and then route.
  std::vector<int> clusters;
  if (algorithm == Algorithm::kClusters)
    clusters = ClusterByMedoids(model, run);
  if (algorithm == Algorithm::kMegaRoutes)
    clusters = ClusterByRoutes(model, run);
  const std::vector<Pattern> patterns = AssignDays(model, clusters, run);
  Model fixed = model;
  for (int customer = 0; customer < Size(patterns); ++customer) {
    // What the search proves must hold for the real model too.
    if (FewestVisits(model.customers[customer]) < Size(patterns[customer]))
      continue;
    fixed.customers[customer].patterns = {patterns[customer]};
  }
  Search(fixed, initial, run);
}

}  // namespace rondo::periodic
