#include "client/formats/solomon.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/scanner.h"

namespace rondo::client {
namespace {

// Reads the start of a row: the node's number, which must be the next, and its
// coordinates.
WindowedNodes::Node& StartNode(Scanner& in, WindowedNodes& file) {
  in.Expect("the node's number", static_cast<int>(file.nodes.size()));
  v1::Plane& plane = *file.travel.mutable_plane();
  plane.add_x(in.Number("an x coordinate"));
  plane.add_y(in.Number("a y coordinate"));
  return file.nodes.emplace_back();
}

void ReadWindow(Scanner& in, v1::Window& window) {
  window.set_start(in.Number("the window's start"));
  window.set_end(in.Number("the window's end"));
}

void ExpectHeading(Scanner& in, absl::string_view heading) {
  if (!in.NextLine()) {
    in.Fail(absl::StrCat("the file ends where ", heading, " should be"));
  } else if (!absl::StartsWithIgnoreCase(in.rest(), heading)) {
    in.Fail(
        absl::StrCat("expected ", heading, ", but found ", Excerpt(in.rest())));
  }
}

}  // namespace

bool LooksLikeSolomon(const Source& source) {
  Scanner in(source);
  return in.NextLine() && in.NextLine() &&
         absl::EqualsIgnoreCase(in.rest(), "VEHICLE");
}

absl::StatusOr<WindowedNodes> ReadSolomon(const Source& source) {
  Scanner in(source);
  WindowedNodes file;
  in.NextLine();  // The instance's name.
  ExpectHeading(in, "VEHICLE");
  ExpectHeading(in, "NUMBER");
  in.NextLine();
  file.vehicles = in.Integer("the number of vehicles", 1, kMostVehicles);
  file.capacity = in.Number("the capacity");
  in.EndLine();
  ExpectHeading(in, "CUSTOMER");
  ExpectHeading(in, "CUST");
  while (in.NextLine()) {
    WindowedNodes::Node& node = StartNode(in, file);
    node.demand = in.Number("the demand");
    ReadWindow(in, node.window);
    node.service_time = in.Number("the service time");
    in.EndLine();
  }
  if (file.nodes.empty()) in.Fail("the file ends where the depot should be");
  if (!in.ok()) return in.status();
  return file;
}

bool LooksLikeTeamOrienteering(const Source& source) {
  Scanner in(source);
  return in.NextLine() && in.NumbersLeft() == 4 && in.NextLine() &&
         in.NumbersLeft() <= 2 && in.AtNumber();
}

absl::StatusOr<WindowedNodes> ReadTeamOrienteering(const Source& source) {
  Scanner in(source);
  WindowedNodes file;
  in.NextLine();
  in.Number("the type");
  in.Number("the number of routes");
  const int sites = in.Integer("the number of sites", 0, kMostNodes);
  in.NextLine();  // Limits that the problem does not use.
  while (in.ok() && std::ssize(file.nodes) <= sites) {
    if (!in.NextLine()) {
      in.Fail(absl::StrCat("the file ends after ", file.nodes.size(), " of ",
                           sites + 1, " nodes"));
    }
    WindowedNodes::Node& node = StartNode(in, file);
    node.service_time = in.Number("the service time");
    node.demand = in.Number("the profit");
    in.Number("the frequency");
    for (int left = in.Integer("the number of patterns", 0, 1 << 16); left > 0;
         --left) {
      in.Number("a pattern");
    }
    ReadWindow(in, node.window);
    in.EndLine();
  }
  in.EndFile(absl::StrCat(sites + 1, " nodes"));
  if (!in.ok()) return in.status();
  v1::Plane& plane = *file.travel.mutable_plane();
  const auto whole = [](double value) { return value == std::floor(value); };
  const bool solomon = std::ranges::all_of(plane.x(), whole) &&
                       std::ranges::all_of(plane.y(), whole);
  plane.set_rounding(v1::ROUNDING_DOWN);
  plane.set_decimals(solomon ? 1 : 2);
  return file;
}

}  // namespace rondo::client
