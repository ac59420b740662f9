#ifndef RONDO_CLIENT_TABLES_GEOGRAPHY_H_
#define RONDO_CLIENT_TABLES_GEOGRAPHY_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "client/tables/reading.h"

namespace rondo::client {

// On the globe, x is the longitude and y the latitude.
struct Coordinates2d {
  double x = 0;
  double y = 0;
};

double MetresBetween(Coordinates2d one, Coordinates2d other);

// Degrees with a hemisphere, with or without minutes: 50.8 N or 4°42'10"W.
std::optional<double> ReadDegrees(const std::string& text);

// A latitude and a longitude in one cell: "50.8, 4.7" or "POINT (4.7 50.8)".
std::optional<Coordinates2d> ReadCoordinatePair(const std::string& text);

struct Place;

// Warns of a point that is far from all others, and of latitudes that seem to
// be longitudes.
void WarnOfOddPlaces(const std::vector<Place>& places, bool on_globe,
                     Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_GEOGRAPHY_H_
