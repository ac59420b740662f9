#ifndef RONDO_SERVER_ROADS_TABLE_FETCHER_H_
#define RONDO_SERVER_ROADS_TABLE_FETCHER_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "server/roads/router.h"
#include "server/roads/session.h"
#include "server/roads/table.h"

namespace rondo::server {

// The most memory that fetching a table of so many places takes.
double BytesToFetchTable(int places);

// A table that has at least these places, which are ascending and distinct.
// What the cache has is not fetched again. `on_legs` hears how many more legs
// are known each time that some are.
absl::StatusOr<std::shared_ptr<const RoadTable>> FetchTable(
    Router& router, const std::vector<Place>& places, const Patience& patience,
    const std::function<void(int64_t)>& on_legs);

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_TABLE_FETCHER_H_
