#ifndef RONDO_SOLVERS_JOB_TIMES_BOUNDS_H_
#define RONDO_SOLVERS_JOB_TIMES_BOUNDS_H_

#include <vector>

#include "solvers/job_times/instance.h"
#include "solvers/job_times/matcher.h"

namespace rondo::job_times {

// By site: no plan starts it sooner.
std::vector<double> EarliestStarts(const Instance& instance);

// No plan ends sooner than the best jobs would from those starts.
double AssignmentBound(const JobLists& lists,
                       const std::vector<double>& earliest);

// Nor sooner than the shortest path through all sites and the last one's
// finale, which Held and Karp's ascent bounds. `known` is some plan's makespan.
double PathBound(const Instance& instance, double known, const Budget& budget);

// Any one proves that no plan exists.
std::vector<Violation> Obstacles(const Instance& instance,
                                 const JobLists& lists,
                                 const std::vector<double>& earliest);

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_BOUNDS_H_
