#ifndef RONDO_CLIENT_MATRICES_MATCHING_H_
#define RONDO_CLIENT_MATRICES_MATCHING_H_

#include <optional>
#include <string>
#include <vector>

#include "client/matrices/travel_table.h"
#include "client/tables/geography.h"
#include "client/tables/reading.h"
#include "google/protobuf/repeated_field.h"

namespace rondo::client {

// A row of the tables that is somewhere.
struct Place {
  std::string id;
  std::string name;   // Another one that a matrix may know it by.
  std::string where;  // In the user's files.
  std::optional<Coordinates2d> spot;
};

// Appends the table's legs between the places, row by row and times `scale`.
// They are found by their names, by their latitudes and longitudes if
// `on_globe`, or else by their order.
void ArrangeLegs(const TravelTable& table, const std::vector<Place>& places,
                 bool on_globe, double scale,
                 google::protobuf::RepeatedField<double>& legs,
                 Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_MATCHING_H_
