#ifndef RONDO_SERVER_ROADS_SHAPE_FETCHER_H_
#define RONDO_SERVER_ROADS_SHAPE_FETCHER_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "rondo/v1/plan.pb.h"
#include "server/roads/router.h"
#include "server/roads/session.h"
#include "server/runtime/memory_pool.h"

namespace rondo::server {

// For each path of two or more places, the line along the streets through them,
// or nothing if the router knows no way. Their memory is claimed from `lease`.
absl::StatusOr<std::vector<std::optional<v1::Shape>>> FetchShapes(
    Router& router, const std::vector<std::vector<Place>>& paths,
    const Patience& patience, MemoryPool::Lease& lease);

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_SHAPE_FETCHER_H_
