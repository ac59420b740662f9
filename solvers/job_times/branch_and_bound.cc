#include <algorithm>
#include <optional>
#include <vector>

#include "solvers/exact/rounding.h"
#include "solvers/exact/subset_paths.h"
#include "solvers/job_times/exact.h"

namespace rondo::job_times {
namespace {

class BranchAndBound {
 public:
  BranchAndBound(const Instance& instance, const JobLists& lists,
                 const SubsetPaths& paths, std::vector<double> earliest,
                 Run& run)
      : instance_(instance),
        paths_(paths),
        earliest_(std::move(earliest)),
        run_(run),
        matcher_(lists),
        starts_(instance.sites()),
        trial_{
            .nodes = std::vector<int>(instance.sites() + 2, instance.depot()),
            .jobs = std::vector<int>(instance.sites(), kNobody)} {}

  // Chooses the site at `position` among those that are `left`.
  // NOLINTNEXTLINE(misc-no-recursion): one level a site.
  void Branch(int position, StopSet left) {
    for (int site = 0; site < instance_.sites() && !run_.Spent(); ++site) {
      if ((left >> site & 1) == 0) continue;
      trial_.nodes[position] = site;
      if (!Promising(position, left)) continue;
      if (position == 1) {
        run_.Offer(ToPlan(trial_));
      } else {
        Branch(position - 1, left ^ 1U << site);
      }
    }
  }

 private:
  bool Promising(int position, StopSet left) {
    const std::vector<int>& nodes = trial_.nodes;
    const double best = run_.best() != nullptr ? run_.best()->objective
                                               : instance_.legs.missing_time();
    const double limit =
        run_.best() != nullptr ? best - RoundingError(best) : best;
    starts_ = earliest_;
    double now = paths_.Cost(left, nodes[position] + 1);
    for (int p = position; p <= instance_.sites(); ++p) {
      if (now + instance_.shortest_job[nodes[p]] >= limit) return false;
      starts_[nodes[p]] = now;
      now += instance_.legs(nodes[p], nodes[p + 1]);
    }
    return now < limit && matcher_.Improve(starts_, trial_.jobs, limit) < limit;
  }

  const Instance& instance_;
  const SubsetPaths& paths_;
  const std::vector<double> earliest_;
  Run& run_;
  Matcher matcher_;
  std::vector<double> starts_;
  Solution trial_;
};

}  // namespace

void SolveByBranchAndBound(const Instance& instance, const JobLists& lists,
                           const std::vector<double>& earliest, Run& run) {
  const int sites = instance.sites();
  const auto node = [&](int stop) {
    return stop == 0 ? instance.depot() : stop - 1;
  };
  const std::optional<SubsetPaths> paths = SubsetPaths::Solve(
      {.stops = sites,
       .step = [&](int from,
                   int to) { return instance.legs(node(from), node(to)); },
       .weight = [](StopSet /*done*/) { return 1.0; }},
      run);
  if (!paths) return;
  BranchAndBound(instance, lists, *paths, earliest, run)
      .Branch(sites, (1U << sites) - 1);
  if (!run.Spent()) run.ProveExhausted();
}

}  // namespace rondo::job_times
