#ifndef RONDO_SOLVERS_INSPECTION_PATH_FINDER_H_
#define RONDO_SOLVERS_INSPECTION_PATH_FINDER_H_

#include <span>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/inspection/instance.h"
#include "solvers/search/neighbours.h"

namespace rondo::inspection {

// On a sparse matrix, a site may fit between no two others, and only a whole
// path of sites joins them. This finds such paths by a random depth-first
// search of limited effort. It minds only which legs exist. For one thread.
class PathFinder {
 public:
  PathFinder(const Instance& instance, const Neighbours& neighbours)
      : instance_(instance), neighbours_(neighbours) {}

  // The most valuable path that it comes across from one node to another, over
  // at most `longest` sites. It may use those that are `free`, which it
  // changes on the way. Empty if it finds none.
  std::span<const int> Find(int from, int to, int longest,
                            std::vector<bool>& free, Random& random);

 private:
  // A site that the search has yet to try, as the path's next after `depth`
  // others.
  struct Branch {
    int site = 0;
    int depth = 0;
    double prize = 0;  // Of the path, with this site.
  };

  // Adds the free sites that may follow `node`, the end of the path so far.
  void BranchOut(int node, double prize, const std::vector<bool>& free,
                 Random& random);

  const Instance& instance_;
  const Neighbours& neighbours_;
  std::vector<Branch> branches_;
  std::vector<int> path_;
  std::vector<int> best_;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_PATH_FINDER_H_
