#ifndef RONDO_SERVER_REQUESTS_ROAD_WARNINGS_H_
#define RONDO_SERVER_REQUESTS_ROAD_WARNINGS_H_

#include <string>
#include <vector>

#include "google/protobuf/message.h"
#include "server/requests/faults.h"
#include "server/roads/table.h"

namespace rondo::server {

// Warns of each location that is far from any road, or cut off from the others,
// and names it by the ids of what `problem` has there. `rows` has the table's
// index of each location.
void WarnOfOddPlaces(const RoadTable& table, const std::vector<int>& rows,
                     const std::string& router,
                     const google::protobuf::Message& problem, Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_ROAD_WARNINGS_H_
