#ifndef RONDO_CLIENT_VROOM_PLAN_MODE_H_
#define RONDO_CLIENT_VROOM_PLAN_MODE_H_

#include "absl/status/status.h"
#include "client/vroom/request.h"
#include "client/vroom/tour.h"

namespace rondo::client::vroom {

// By how much `start` misses the nearest of `windows`, in which a unit is
// `unit` long. Negative if it is early.
int64_t Lateness(const Windows& windows, int64_t start, int64_t unit);

// Times a measured tour whose order the user has set. Its steps keep their
// forced times, and miss their windows by as little as possible in sum. Among
// such times the tour is the shortest, and then the earliest.
absl::Status TimeGivenTour(const Request& request, Tour& tour);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_PLAN_MODE_H_
