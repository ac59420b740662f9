#include "solvers/periodic/solve.h"

#include <array>

#include "solvers/periodic/paper_methods.h"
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
  // A single day leaves the thesis's methods nothing to choose.
  if (algorithm <= Algorithm::kSearch || model.customers.empty() ||
      model.days == 1)
    return Search(model, initial, run);
  if (algorithm == Algorithm::kEvenSpread)
    return SolveByEvenSpread(model, initial, run);
  SolveByClusters(model,
                  algorithm == Algorithm::kClusters ? Clustering::kMedoids
                                                    : Clustering::kGiantRoutes,
                  initial, run);
}

}  // namespace rondo::periodic
