#ifndef RONDO_SOLVERS_PERIODIC_PAPER_CLUSTERS_H_
#define RONDO_SOLVERS_PERIODIC_PAPER_CLUSTERS_H_

#include <vector>

#include "solvers/core/run.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// Both give each customer a cluster, numbered from 0.

// CL (section 5.4.1): k-medoids by squared distance, with as many clusters as
// the horizon has days.
std::vector<int> ClusterByMedoids(const Model& model, Run& run);

// MR (section 5.4.2): the routes that would visit every customer once if the
// fleet of the whole horizon drove on one day.
std::vector<int> ClusterByRoutes(const Model& model, Run& run);

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_PAPER_CLUSTERS_H_
