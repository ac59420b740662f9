#ifndef RONDO_CLIENT_MATRICES_TRAVEL_TABLE_H_
#define RONDO_CLIENT_MATRICES_TRAVEL_TABLE_H_

#include <array>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace rondo::client {

// Travel between places as one file gives it, before its rows and columns are
// matched with the rows of the stops.
struct TravelTable {
  enum class Holds : uint8_t { kUnknown, kTimes, kDistances };

  // A point that a router has snapped to a road.
  struct Waypoint {
    double latitude = 0;
    double longitude = 0;
    double snapped_by = 0;  // In metres.
  };

  // The rows or the columns. With neither names nor waypoints, they are in the
  // order of the places.
  struct Side {
    int size = 0;
    std::vector<std::string> names;
    std::vector<Waypoint> waypoints;
  };

  std::string name;
  Holds holds = Holds::kUnknown;
  double unit = 0;  // In minutes or in metres. 0 if it is not known.
  bool from_router = false;
  Side from;
  Side to;
  std::vector<double> cells;  // Row by row. NaN where there is no leg.

  double& At(int row, int column) {
    return cells[static_cast<size_t>(row) * to.size + column];
  }
  double At(int row, int column) const {
    return cells[static_cast<size_t>(row) * to.size + column];
  }
};

// The ids of the stops and depots, in lower case. They tell a matrix's names
// from its numbers.
using PlaceIds = std::set<std::string>;

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_TRAVEL_TABLE_H_
