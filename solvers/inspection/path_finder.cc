#include "solvers/inspection/path_finder.h"

#include <utility>

namespace rondo::inspection {

std::span<const int> PathFinder::Find(int from, int to, int longest,
                                      std::vector<bool>& free, Random& random) {
  constexpr int kMostBranchesTried = 200;
  branches_.clear();
  path_.clear();
  best_.clear();
  double most = -kInfinity;
  BranchOut(from, 0, free, random);
  for (int tried = 0; tried < kMostBranchesTried && !branches_.empty();
       ++tried) {
    const Branch branch = branches_.back();
    branches_.pop_back();
    for (; Size(path_) > branch.depth; path_.pop_back())
      free[path_.back()] = true;
    path_.push_back(branch.site);
    free[branch.site] = false;
    if (branch.prize > most &&
        instance_.legs(branch.site, to) < instance_.legs.missing_time()) {
      most = branch.prize;
      best_ = path_;
    }
    if (Size(path_) < longest)
      BranchOut(branch.site, branch.prize, free, random);
  }
  return best_;
}

void PathFinder::BranchOut(int node, double prize,
                           const std::vector<bool>& free, Random& random) {
  const int first = Size(branches_);
  for (const auto& [site, time] : neighbours_.After(node)) {
    if (time >= instance_.legs.missing_time()) break;
    if (site >= instance_.sites() || !free[site]) continue;
    branches_.push_back({site, Size(path_), prize + instance_.prizes[site]});
    std::swap(branches_.back(),
              branches_[random.Between(first, Size(branches_) - 1)]);
  }
}

}  // namespace rondo::inspection
