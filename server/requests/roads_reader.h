#ifndef RONDO_SERVER_REQUESTS_ROADS_READER_H_
#define RONDO_SERVER_REQUESTS_ROADS_READER_H_

#include <memory>
#include <vector>

#include "google/protobuf/message.h"
#include "server/requests/faults.h"
#include "server/roads/router.h"
#include "server/roads/table.h"

// A problem with roads is read twice. The first reading finds its faults before
// a router is troubled. Then each of its roads becomes a matrix, and the second
// reading makes the model, so no solver knows of routers.

namespace rondo::server {

// One travel of a problem that is of the kind `roads`.
struct RoadTravel {
  int index = 0;  // 0 is the problem's own travel, and its profiles follow.
  Router* router = nullptr;
  std::vector<Place> locations;
  std::vector<Place> places;  // The same, ascending and distinct.
};

// One for each RoadTravel.
using RoadTables = std::vector<std::shared_ptr<const RoadTable>>;

// `problem` is the message of any problem. The result may be used only if
// reading the problem finds no fault either.
std::vector<RoadTravel> FindRoads(google::protobuf::Message& problem,
                                  Routers& routers, const Path& path,
                                  Faults& faults);

// Turns the problem's roads into matrices, and warns of what is odd in them.
void ReplaceRoads(const std::vector<RoadTravel>& roads,
                  const RoadTables& tables, google::protobuf::Message& problem,
                  Faults& faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_ROADS_READER_H_
