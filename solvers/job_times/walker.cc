#include "solvers/job_times/walker.h"

namespace rondo::job_times {

void TourWalker::Polish() {
  descent_.WakeAll();
  descent_.Descend(budget_);
  tour_.Commit();
}

void TourWalker::Step(Random& random, double /*threshold*/) {
  // Where the route ends decides which jobs count, so it often ends anew: at
  // the far end of a turned tail, or before a stretch that is brought forward.
  const int sites = instance_.sites();
  if (random.Chance(std::min(0.2, 10.0 / sites))) {
    const int first = random.Between(1, sites - 1);
    if (random.Chance(0.5)) {
      descent_.Apply(Reverse(first, sites));
    } else {
      descent_.Apply(Rotate(first, random.Between(first + 1, sites), sites));
    }
  }
  KickWithBridge(tour_, neighbours_, random.Between(0, sites), descent_,
                 random);
  descent_.Descend(budget_);
}

}  // namespace rondo::job_times
