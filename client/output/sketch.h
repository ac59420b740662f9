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

  // Where a vehicle's route begins and ends; -1 where it is open.
  struct Base {
    int start = -1;
    int end = -1;
  };

  // One end of a shipment.
  struct Call {
    std::string shipment;
    std::string role;  // "pickup" or "delivery".
  };

  Kind kind = Kind::kPlane;
  std::vector<Spot> spots;  // By location; on the globe, longitude first.
  int depot = -1;
  std::map<std::string, int> homes;  // By vehicle, if not the depot.
  bool returns = true;
  bool on_roads = false;  // Whether a router can give the routes' shapes.
  // Of a fleet whose vehicles have their own, in place of a depot or a home.
  std::map<std::string, Base> bases;
  std::map<std::string, Call> calls;  // By id.

  static Sketch Of(const google::protobuf::Message& request);
  static Sketch OfProblem(const google::protobuf::Message& problem);

  bool Has(int location) const {
    return location >= 0 && location < std::ssize(spots);
  }

  // Whether the visit can be drawn. A break may be anywhere on a leg.
  bool Places(const v1::Visit& visit) const {
    return visit.kind() != v1::VISIT_KIND_BREAK && Has(visit.location());
  }

  // Open at both ends unless the route's vehicle is one of `bases`.
  Base BaseOf(const v1::Route& route) const;

  // The same for any problem: the depot or a home, if the vehicle has no base.
  Base EndsOf(const v1::Route& route) const;

  // Null unless the visit is one end of a shipment.
  const Call* CallOf(const v1::Visit& visit) const;

  // The route's shape along the streets, or else the spots that it passes, its
  // ends included.
  std::vector<Spot> Line(const v1::Route& route) const;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_SKETCH_H_
