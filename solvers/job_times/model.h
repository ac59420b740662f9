#ifndef RONDO_SOLVERS_JOB_TIMES_MODEL_H_
#define RONDO_SOLVERS_JOB_TIMES_MODEL_H_

#include <cstddef>
#include <vector>

#include "solvers/core/travel.h"

namespace rondo::job_times {

// One route starts a different job at each site and leaves at once. Minimise
// the later of the last job's end and the return (Mosayebi, Sodhi and
// Wettergren 2021).
struct Model {
  Travel travel;
  int depot = 0;
  std::vector<int> locations;  // By site.
  int jobs = 0;                // At least as many as sites.
  // Site by site. Infinite where the job cannot be done there.
  std::vector<double> durations;

  int sites() const { return Size(locations); }
  double Duration(int site, int job) const {
    return durations[static_cast<size_t>(site) * jobs + job];
  }
};

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_MODEL_H_
