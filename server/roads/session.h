#ifndef RONDO_SERVER_ROADS_SESSION_H_
#define RONDO_SERVER_ROADS_SESSION_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/roads/place.h"
#include "server/roads/reply.h"
#include "server/roads/router.h"

namespace rondo::server {

// How long a call is willing to wait for a router.
struct Patience {
  std::stop_token cancel;
  Instant end = Instant::max();
};

// One HTTP request to a router.
struct RouterQuery {
  std::string service;  // "table" or "route".
  std::vector<Place> places;
  std::string options;    // The URL's query.
  size_t most_bytes = 0;  // Of the reply.
  // Gets the reply once there is one that a retry would not improve. An error
  // ends the session.
  std::function<absl::Status(const RouterReply&)> take;
};

// Sends the queries that `next` gives, several at once, until it has no more
// and all are answered. `next` is asked again after each reply, and all of this
// happens on the calling thread. Ends early with CANCELLED, DEADLINE_EXCEEDED
// or the router's Failure().
absl::Status AskRouter(Router& router, const Patience& patience,
                       const std::function<std::optional<RouterQuery>()>& next);

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_SESSION_H_
