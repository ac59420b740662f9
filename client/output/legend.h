#ifndef RONDO_CLIENT_OUTPUT_LEGEND_H_
#define RONDO_CLIENT_OUTPUT_LEGEND_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "client/message.h"
#include "client/notes.h"
#include "client/output/sketch.h"
#include "rondo/v1/window.pb.h"

namespace rondo::client {

// What it takes to show a plan to people: where its places are, the user's
// units, each stop's windows, and the user's own columns.
struct Legend {
  using Cells = std::vector<std::string>;

  Sketch sketch;
  v1::Notation notation;
  OwnColumns own_columns;
  std::map<std::string, std::vector<v1::Window>> windows;  // By id.
  bool has_routes = true;  // Otherwise the answer is a front, or steps.

  static Legend Of(const Message& request, const Notes& notes);

  // For reading at a glance, so rounded to minutes where there is a clock.
  // Each is empty for nothing.
  std::string Moment(std::optional<double> time) const;
  std::string Duration(std::optional<double> duration) const;
  std::string Distance(std::optional<double> distance) const;
  std::string Loads(const std::vector<double>& loads) const;

  // The same as a duration, but empty if it is too short to show.
  std::string Wait(std::optional<double> duration) const;

  // "08:00-12:00|14:00-17:00", for a visit of this kind.
  std::string Windows(const std::string& id, const std::string& kind) const;

  // The name of a location, or its number.
  std::string PlaceName(int location) const;

  // A row's own cells. Never null, but they may end early.
  const Cells& CellsOfStop(const std::string& id) const;
  const Cells& CellsOfVehicle(const std::string& id) const;
  const Cells& CellsOfDepot(int location) const;

  // The cells that make up a postal address, joined. Empty if there are none.
  std::string AddressOf(const Cells* cells) const;
};

// Whether a column is a part of the postal address.
bool IsAddressHeading(const std::string& heading);

// Two decimals at most, but four digits at least, and no trailing zeros.
std::string Rounded(double value);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_LEGEND_H_
