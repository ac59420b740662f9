#ifndef RONDO_SERVER_REQUESTS_TRAVEL_READER_H_
#define RONDO_SERVER_REQUESTS_TRAVEL_READER_H_

#include "rondo/v1/travel.pb.h"
#include "server/requests/faults.h"
#include "solvers/core/travel.h"

namespace rondo::server {

// After a fault the result is good only for its size(), which is 0 where even
// the number of locations is in doubt.
Travel ReadTravel(const v1::Travel& travel, const Path& path, Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_TRAVEL_READER_H_
