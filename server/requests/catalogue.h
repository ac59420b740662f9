#ifndef RONDO_SERVER_REQUESTS_CATALOGUE_H_
#define RONDO_SERVER_REQUESTS_CATALOGUE_H_

#include <string>
#include <vector>

#include "rondo/v1/notation.pb.h"
#include "server/requests/checks.h"

namespace rondo::server {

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
  bool has_steps = false;  // In place of routes.
  v1::Notation notation;   // For the figures in messages.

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
