#include "solvers/inspection/instance.h"

#include <algorithm>
#include <set>

#include "solvers/search/extent.h"
#include "solvers/search/graph.h"

namespace rondo::inspection {
namespace {

std::vector<int> NodeLocations(const Model& model) {
  std::vector<int> locations;
  locations.reserve(model.sites.size());
  for (const Site& site : model.sites) locations.push_back(site.location);
  std::set<int> others(model.lodgings.begin(), model.lodgings.end());
  others.insert(model.depot);
  for (const Inspector& inspector : model.inspectors) {
    others.insert(inspector.home);
  }
  locations.insert(locations.end(), others.begin(), others.end());
  return locations;
}

// By inspector: whether some site allows just one of them and the one before.
std::vector<bool> DiffersInSites(const Model& model) {
  std::vector<bool> differs(model.inspectors.size() + 1);
  for (const Site& site : model.sites) {
    for (const int own : site.inspectors) {
      if (!site.Allows(own - 1)) differs[own] = true;
      if (!site.Allows(own + 1)) differs[own + 1] = true;
    }
  }
  return differs;
}

}  // namespace

Instance::Instance(const Model& problem, const Budget& run_budget)
    : model(problem),
      budget(run_budget),
      calendar(problem.periods),
      mirror(calendar.Mirrored()),
      legs(problem.travel, NodeLocations(problem), budget,
           2 * (calendar.end() - calendar.start()) + 4 * kSlack),
      metric(problem.travel.ObeysTriangleInequality()),
      lacks_legs(!metric &&
                 Extent::Of(problem.travel, legs.locations()).lacks_legs),
      typical_leg(TypicalLeg(legs)) {
  const std::vector<int>& locations = legs.locations();
  for (const Inspector& inspector : model.inspectors) {
    const auto home = std::lower_bound(locations.begin() + sites(),
                                       locations.end(), inspector.home);
    homes.push_back(static_cast<int>(home - locations.begin()));
  }
  const std::vector<bool> differs = DiffersInSites(model);
  for (int own = 0; own < inspectors(); ++own) {
    const bool alike = own > 0 && homes[own] == homes[own - 1] &&
                       limit(own) == limit(own - 1) && !differs[own];
    twins.push_back(alike ? twins.back() : own);
  }
  double total = 0;
  for (const Site& own : model.sites) total += own.workload;
  const double duty = total > 0 ? 2 * total : 1;
  for (const Site& own : model.sites) {
    prizes.push_back(own.workload + (own.required ? duty : 0));
  }
}

}  // namespace rondo::inspection
