#ifndef RONDO_CLIENT_FORMATS_SOLOMON_H_
#define RONDO_CLIENT_FORMATS_SOLOMON_H_

#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "rondo/v1/travel.pb.h"
#include "rondo/v1/window.pb.h"

// Solomon's format for routing with time windows, and the team-orienteering
// format that descends from it.

namespace rondo::client {

// Node i is location i, and node 0 the depot.
struct WindowedNodes {
  struct Node {
    double demand = 0;  // Or profit.
    double service_time = 0;
    v1::Window window;
  };

  v1::Travel travel;
  std::vector<Node> nodes;
  // Only Solomon's format has a fleet.
  int vehicles = 0;
  double capacity = 0;
};

bool LooksLikeSolomon(const Source& source);

// Distances are not rounded.
absl::StatusOr<WindowedNodes> ReadSolomon(const Source& source);

bool LooksLikeTeamOrienteering(const Source& source);

// Distances are rounded down: to one decimal in the files made from Solomon's,
// whose coordinates are whole, and to two in the others.
absl::StatusOr<WindowedNodes> ReadTeamOrienteering(const Source& source);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_SOLOMON_H_
