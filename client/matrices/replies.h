#ifndef RONDO_CLIENT_MATRICES_REPLIES_H_
#define RONDO_CLIENT_MATRICES_REPLIES_H_

#include <vector>

#include "client/formats/source.h"
#include "client/matrices/travel_table.h"
#include "client/tables/reading.h"

namespace rondo::client {

// The times and the distances in a router's reply: OSRM's table, Google's
// distance matrix or its route matrix. A bare list of rows is read too.
std::vector<TravelTable> ReadRouterReply(const Source& source,
                                         Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_REPLIES_H_
