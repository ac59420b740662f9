#ifndef RONDO_CLIENT_VROOM_TIMETABLE_H_
#define RONDO_CLIENT_VROOM_TIMETABLE_H_

#include "client/vroom/request.h"
#include "client/vroom/tour.h"

namespace rondo::client::vroom {

// The first moment in `windows` from `ready` on. If there is none, it is later
// than any time of a request.
Ticks EarliestIn(const Windows& windows, Ticks ready);

// Times a measured tour that can keep all its windows, as VROOM does. It ends
// as early as it can, leaves as late as that allows, and then does each step as
// soon as possible.
void TimeValidTour(const Request& request, Tour& tour);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_TIMETABLE_H_
