#ifndef RONDO_SERVER_REQUESTS_CATALOGUE_H_
#define RONDO_SERVER_REQUESTS_CATALOGUE_H_

#include <string>
#include <vector>

#include "rondo/v1/notation.pb.h"
#include "server/requests/checks.h"

namespace rondo::server {

// What a route's visits do not say about its way.
struct RouteEnds {
  int start = kNobody;  // Locations; kNobody where the route is open.
  int end = kNobody;
  bool cycle = false;  // Whether it returns to its first visit.
  int travel = 0;      // 0 is the problem's own, and its profiles follow.
};

// What the plans of one problem may refer to.
struct Catalogue {
  Ids stops;
  Ids vehicles;  // Empty where the problem has no fleet.
  Ids jobs;
  Ids facilities;
  Ids shipments;             // They count on from the stops, and are no visits.
  std::vector<Ids> breaks;   // By vehicle, where the problem has them.
  std::vector<Ids> reloads;  // The same.
  int dimensions = 0;        // Of the load, where it can have several.
  int locations = 0;
  int days = 0;  // 0 where the problem has none.
  bool has_nights = false;
  bool has_steps = false;       // In place of routes.
  v1::Notation notation;        // For the figures in messages.
  std::vector<RouteEnds> ends;  // By vehicle, or one for all routes.

  const RouteEnds& EndsOf(int vehicle) const {
    return ends[ends.size() == 1 ? 0 : vehicle];
  }

  // The id of the `stop` of a visit, of a violation or of an unserved task.
  const std::string& IdOf(int stop, VisitKind kind = VisitKind::kService,
                          int vehicle = kNobody) const {
    if (kind == VisitKind::kUnload) return facilities[stop];
    if (kind == VisitKind::kBreak) return breaks[vehicle][stop];
    if (kind == VisitKind::kReload) return reloads[vehicle][stop];
    return stop < stops.size() ? stops[stop] : shipments[stop - stops.size()];
  }
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_CATALOGUE_H_
