#ifndef RONDO_SOLVERS_FLEET_PLACES_H_
#define RONDO_SOLVERS_FLEET_PLACES_H_

#include <vector>

#include "solvers/fleet/problem.h"

namespace rondo::fleet {

// The distinct locations that a problem uses, numbered so that near ones have
// near numbers. Their legs then share lines of the cache.
class Places {
 public:
  explicit Places(const Problem& problem);

  // By place. The first is kNowhere.
  const std::vector<int>& locations() const { return locations_; }

  int Of(int location) const { return places_[location - kNowhere]; }

 private:
  std::vector<int> locations_;
  std::vector<int> places_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_PLACES_H_
