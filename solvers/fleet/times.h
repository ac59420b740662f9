#ifndef RONDO_SOLVERS_FLEET_TIMES_H_
#define RONDO_SOLVERS_FLEET_TIMES_H_

#include <vector>

#include "solvers/fleet/instance.h"
#include "solvers/fleet/route.h"
#include "solvers/fleet/scheduler.h"

namespace rondo::fleet {

// The rules of time: windows, releases, shifts, breaks and the duration.
class TimeKeeper {
 public:
  explicit TimeKeeper(const Instance& instance) : instance_(instance) {}

  // Fills the route's slacks and progress. Returns the cost of its duration and
  // tardiness, which is infinite if it cannot be on time.
  double Update(Route& route);

  // The same for a route that was on time, and has had one call inserted at
  // `position`. It works outwards from there, as far as anything changes.
  double UpdateAround(Route& route, int position);

 private:
  // These return whether the route can be on time.
  bool UpdateReleases(Route& route);
  bool UpdateSlacks(Route& route);
  bool UpdateSlacksWithBreaks(Route& route);

  void UpdateProgress(Route& route) const;
  double Schedule(const Route& route);

  // When the trip that starts at `position` has its goods.
  double ReleaseAt(const Route& route, int position) const;
  double Departure(const Route& route) const;
  // The breaks that the load rules out on leaving `position`.
  BreakSet BarredAt(const Route& route, int position) const;
  static const Site& SiteAt(const Route& route, int position) {
    return route.vehicle->sites[route.halts[position].node];
  }
  static double WorkAt(const Route& route, int position) {
    const Site& site = SiteAt(route, position);
    const double work = site.Work(route.halts[position - 1].place);
    if (site.time_per_unit == 0) return work;
    return work + site.time_per_unit * route.cargo[position - 1].load;
  }

  const Instance& instance_;
  Scheduler scheduler_;
  Itinerary itinerary_;
  // Position by position, and in that by the count of breaks taken.
  std::vector<double> leaving_;
  std::vector<double> latest_;  // For one position.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_TIMES_H_
