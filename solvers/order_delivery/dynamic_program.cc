#include <vector>

#include "solvers/exact/subset_paths.h"
#include "solvers/order_delivery/exact.h"

namespace rondo::order_delivery {

// A step delays every order that is still incomplete, and which those are
// depends only on the set of jobs done.
void SolveByDynamicProgram(const Instance& instance, Run& run) {
  std::vector<StopSet> jobs_of(instance.orders());
  for (int node = 1; node <= instance.jobs(); ++node) {
    jobs_of[instance.order_of[node]] |= StopSet{1} << (node - 1);
  }
  const double return_weight = instance.weights.back();
  const auto waiting = [&](StopSet done) {
    double weight = return_weight;
    for (int order = 0; order < Size(jobs_of); ++order) {
      weight += instance.weights[order] * int{(jobs_of[order] & ~done) != 0};
    }
    return weight;
  };
  const auto paths = SubsetPaths::Solve(
      {.stops = instance.jobs(),
       .step = [&](int from, int to) { return instance.TrueStep(from, to); },
       .weight = waiting},
      run);
  if (!paths) return;

  const StopSet all = (StopSet{1} << instance.jobs()) - 1;
  double least = kInfinity;
  int last = 0;
  for (int node = 1; node <= instance.jobs(); ++node) {
    const double cost =
        paths->Cost(all, node) + return_weight * instance.TrueStep(node, 0);
    if (cost >= least) continue;
    least = cost;
    last = node;
  }
  if (last == 0) {
    run.ProveInfeasible({NoRoute()});
    return;
  }
  run.Offer(ToPlan(paths->Path(all, last)));
  run.ProveOptimal();
}

}  // namespace rondo::order_delivery
