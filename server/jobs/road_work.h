#ifndef RONDO_SERVER_JOBS_ROAD_WORK_H_
#define RONDO_SERVER_JOBS_ROAD_WORK_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/requests/catalogue.h"
#include "server/requests/roads_reader.h"
#include "server/roads/session.h"
#include "server/runtime/memory_pool.h"

// What solves and evaluations ask of routers. Both functions wait for replies,
// so they belong on one of the backend's errands.

namespace rondo::server {

// What a checked request still needs from routers.
template <typename Checked>
struct RoadNeeds {
  std::vector<RoadTravel> travels;  // Empty if it has no roads.
  bool shapes = false;
  // While the problem is provisional: reads the request again, with the real
  // travel times. It may be called once.
  std::function<absl::StatusOr<Checked>(const RoadTables&)> read_again;
};

absl::StatusOr<RoadTables> FetchTables(
    const std::vector<RoadTravel>& travels, const Patience& patience,
    const std::function<void(const v1::Fetching&)>& on_progress);

// Gives each route that drives on roads its shape, and claims its memory from
// `lease`. A plan is worth having without shapes, so what goes wrong is only
// returned as warnings.
std::vector<std::string> AddShapes(const std::vector<v1::Plan*>& plans,
                                   const std::vector<RoadTravel>& travels,
                                   const Catalogue& catalogue,
                                   const Patience& patience,
                                   MemoryPool::Lease& lease);

// The warning for shapes that could not be fetched.
std::string ShapesLeftOut(const absl::Status& why);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_ROAD_WORK_H_
