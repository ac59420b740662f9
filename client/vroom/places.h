#ifndef RONDO_CLIENT_VROOM_PLACES_H_
#define RONDO_CLIENT_VROOM_PLACES_H_

#include "absl/status/status.h"
#include "client/vroom/request.h"

namespace rondo::client::vroom {

// Whether the place has coordinates, and they can be degrees.
bool IsOnTheGlobe(const Place* place);

// Checks that the matrices or a router can give every leg that the request
// needs, and numbers its distinct locations.
absl::Status SettlePlaces(bool has_matrices, bool geometry, Request& request);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_PLACES_H_
