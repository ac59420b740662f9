#ifndef RONDO_SERVER_ROADS_TABLE_H_
#define RONDO_SERVER_ROADS_TABLE_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include "server/roads/place.h"
#include "solvers/core/clock.h"
#include "solvers/core/numbers.h"

namespace rondo::server {

// The quickest way from one place to another. Infinite where there is none.
struct RoadLeg {
  double seconds = 0;
  double metres = 0;
};

// What one router says of the ways between some places.
struct RoadTable {
  std::vector<Place> places;            // Ascending and distinct.
  std::vector<double> metres_off_road;  // By place.
  std::vector<RoadLeg> legs;            // Row by row.
  Instant fetched = Now();              // Of its oldest leg.

  int size() const { return Size(places); }

  // kAbsent if the table does not have the place.
  static constexpr int kAbsent = -1;
  int Find(const Place& place) const {
    const auto found = std::ranges::lower_bound(places, place);
    if (found == places.end() || *found != place) return kAbsent;
    return static_cast<int>(found - places.begin());
  }

  RoadLeg& leg(int from, int to) { return legs[from * places.size() + to]; }
  const RoadLeg& leg(int from, int to) const {
    return legs[from * places.size() + to];
  }
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_TABLE_H_
