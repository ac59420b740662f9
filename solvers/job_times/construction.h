#ifndef RONDO_SOLVERS_JOB_TIMES_CONSTRUCTION_H_
#define RONDO_SOLVERS_JOB_TIMES_CONSTRUCTION_H_

#include <vector>

#include "solvers/job_times/instance.h"

namespace rondo::job_times {

// Goes on from `path`, which begins at the depot, to the nearest site that is
// left, and last to the depot.
std::vector<int> NearestNeighbourTour(const Instance& instance,
                                      std::vector<int> path);

// The paper's algorithm 2: from the last site back, each takes the shortest job
// that is left. Sets the jobs and the score, which is infinite if a site gets
// none or the makespan reaches `limit`. A site that has a job keeps it.
void AssignInReverse(const Instance& instance, Solution& solution,
                     double limit = kInfinity);

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_CONSTRUCTION_H_
