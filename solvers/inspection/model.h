#ifndef RONDO_SOLVERS_INSPECTION_MODEL_H_
#define RONDO_SOLVERS_INSPECTION_MODEL_H_

#include <algorithm>
#include <vector>

#include "solvers/core/travel.h"
#include "solvers/core/window.h"

namespace rondo::inspection {

struct Site {
  int location = 0;
  double workload = 0;
  double service_time = 0;
  Window window;
  bool required = false;
  std::vector<int> inspectors;  // Ascending. Empty: any.

  bool Allows(int inspector) const {
    return inspectors.empty() ||
           std::ranges::binary_search(inspectors, inspector);
  }
};

struct Inspector {
  int home = 0;  // A location.
  double workload_limit = kInfinity;
};

// Inspectors leave home, work during the periods, spend the nights between them
// on the road, and are back by the end of the last. Maximise the workload
// served, then minimise travel time (Qin, Zhang, Xie and Lim 2015).
struct Model {
  Travel travel;
  int depot = 0;
  std::vector<Window> periods;  // At least one; in order, without overlap.
  std::vector<Site> sites;
  std::vector<Inspector> inspectors;  // At least one.
  std::vector<int> lodgings;          // Locations.
};

// The locations where a night may be spent, ascending: the depot, the homes,
// the sites and the lodgings.
std::vector<int> NightPlaces(const Model& model);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_MODEL_H_
