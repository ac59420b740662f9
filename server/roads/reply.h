#ifndef RONDO_SERVER_ROADS_REPLY_H_
#define RONDO_SERVER_ROADS_REPLY_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "rondo/v1/plan.pb.h"
#include "server/roads/table.h"

namespace rondo::server {

// A part of a table.
struct RoadTile {
  std::vector<RoadLeg> legs;            // Row by row.
  std::vector<double> metres_off_road;  // By row.
};

// A router's answer in OSRM's JSON. Nothing in it is trusted. The message of
// each error reads on from the router's name.
class RouterReply {
 public:
  RouterReply(int http_status, const std::string& body);
  ~RouterReply();

  // Whether the router, or a proxy in front of it, wants fewer places at once.
  bool too_big() const;

  // Whether it knows no way along the places of a route.
  bool no_route() const { return code_ == "NoRoute"; }

  absl::StatusOr<RoadTile> ReadTile(int rows, int columns) const;
  absl::StatusOr<v1::Shape> ReadShape() const;

 private:
  struct Json;

  absl::Status CheckSuccess() const;

  const int http_status_;
  const std::unique_ptr<Json> json_;
  std::string code_;  // OSRM's, such as "Ok". Empty if the body has none.
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_REPLY_H_
