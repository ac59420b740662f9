#ifndef RONDO_CLIENT_DASHBOARD_TILES_H_
#define RONDO_CLIENT_DASHBOARD_TILES_H_

#include <string>

#include "absl/status/statusor.h"

namespace rondo::dashboard {

// Where the browser gets the pictures of the streets. The dashboard itself
// never fetches one.
struct Tiles {
  std::string url;     // With {z}, {x} and {y}.
  std::string origin;  // As a content security policy names the host.
  std::string credit;
  // Whether the operator chose them. Others wait for the planner's consent.
  bool is_own = false;

  // OpenStreetMap's if `url` is empty.
  static absl::StatusOr<Tiles> From(const std::string& url,
                                    const std::string& credit);
};

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_TILES_H_
