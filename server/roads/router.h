#ifndef RONDO_SERVER_ROADS_ROUTER_H_
#define RONDO_SERVER_ROADS_ROUTER_H_

#include <atomic>
#include <deque>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/roads/table_cache.h"
#include "server/runtime/config.h"
#include "server/runtime/metrics.h"

namespace rondo::server {

// Only the name may appear in a message or a log: the URL can hold a password
// or a key.
struct RouterAddress {
  std::string name;
  std::string base;   // The URL without its query and its last slash.
  std::string query;  // Sent with every request.
};

// Each setting is "NAME=URL", or a URL alone for the name "default".
absl::StatusOr<std::vector<RouterAddress>> ReadRouterAddresses(
    const std::vector<std::string>& settings);

// A server that speaks OSRM's HTTP API, and what all calls know of it.
struct Router {
  // Larger tiles would save a router little work, and leave its other threads
  // idle.
  static constexpr int kLargestTileSide = 500;

  // UNAVAILABLE, with a detail by which clients tell it from a server that is
  // down. `what` reads on from the router's name.
  absl::Status Failure(const std::string& what) const;

  const RouterAddress address;
  const Seconds timeout;  // For one request.
  Metrics& metrics;
  TableCache& cache;
  // The most rows, and the most columns, that it is asked for at once. This
  // shrinks when it refuses a tile.
  std::atomic<int> tile_side = kLargestTileSide;
  std::atomic<int> sessions = 0;  // The calls that are using it now.
};

// The routers that the operator has named. Thread-safe.
class Routers {
 public:
  Routers(const std::vector<RouterAddress>& addresses,
          const RouterSettings& settings, Metrics& metrics);

  // The first one for an empty name. Null if there is no such router.
  Router* Find(const std::string& name);

  std::vector<std::string> Names() const;

 private:
  TableCache cache_;
  std::deque<Router> routers_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_ROUTER_H_
