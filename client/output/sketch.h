#ifndef RONDO_CLIENT_OUTPUT_SKETCH_H_
#define RONDO_CLIENT_OUTPUT_SKETCH_H_

#include <array>
#include <map>
#include <string>
#include <vector>

#include "google/protobuf/message.h"
#include "rondo/v1/plan.pb.h"

namespace rondo::client {

using Spot = std::array<double, 2>;

// Where to draw the locations and the routes of any problem.
struct Sketch {
  enum class Kind : uint8_t { kPlane, kGlobe, kLine, kSchematic };

  Kind kind = Kind::kPlane;
  std::vector<Spot> spots;  // By location; on the globe, longitude first.
  int depot = -1;
  std::map<std::string, int> homes;  // By vehicle, if not the depot.
  bool returns = true;

  static Sketch Of(const google::protobuf::Message& request);

  // The locations that the route passes, its ends included.
  std::vector<int> Path(const v1::Route& route) const;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_SKETCH_H_
