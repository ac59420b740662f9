#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/output/export.h"
#include "client/output/itinerary.h"
#include "client/output/markup.h"

namespace rondo::client {
namespace {

std::string GpxPosition(Spot spot) {
  return absl::StrFormat(R"(lat="%.7f" lon="%.7f")", spot[1],
                         std::remainder(spot[0], 360));
}

std::string GpxPoint(const char* element, const Halt& halt,
                     const Legend& legend) {
  if (!legend.sketch.Has(halt.location)) return "";
  std::vector<std::string> words = {legend.Moment(halt.arrival)};
  for (size_t i = 0; i < halt.own->size(); ++i) {
    const OwnColumns::Heading& heading = legend.own_columns.headings[i];
    if (heading.is_note && !heading.is_place && !(*halt.own)[i].empty())
      words.push_back((*halt.own)[i]);
  }
  return absl::StrCat(
      "<", element, " ", GpxPosition(legend.sketch.spots[halt.location]),
      "><name>", EscapeMarkup(halt.id.empty() ? halt.place : halt.id),
      "</name><desc>", EscapeMarkup(absl::StrJoin(words, "; ")), "</desc></",
      element, ">\n");
}

// The way along the streets. Empty if the route has no shape.
std::string GpxTrack(const Itinerary& route, const Legend& legend) {
  if (!route.route->has_shape()) return "";
  std::string track = absl::StrCat("<trk><name>", EscapeMarkup(route.Title()),
                                   "</name><trkseg>\n");
  for (const Spot spot : legend.sketch.Line(*route.route))
    absl::StrAppend(&track, "<trkpt ", GpxPosition(spot), "/>\n");
  return track + "</trkseg></trk>\n";
}

}  // namespace

// Some navigators show only waypoints and others only routes, so it has both.
std::string WriteGpx(const v1::SolveResponse& response, const Legend& legend) {
  std::string waypoints;
  std::string routes;
  std::string tracks;
  for (const Itinerary& route : ItinerariesOf(response.plan(), legend)) {
    absl::StrAppend(&routes, "<rte><name>", EscapeMarkup(route.Title()),
                    "</name>\n");
    for (const Halt& halt : route.halts) {
      if (halt.kind == "service") waypoints += GpxPoint("wpt", halt, legend);
      routes += GpxPoint("rtept", halt, legend);
    }
    routes += "</rte>\n";
    tracks += GpxTrack(route, legend);
  }
  return absl::StrCat(
      R"(<?xml version="1.0" encoding="UTF-8"?>)", "\n",
      R"(<gpx version="1.1" creator="Rondo" xmlns="http://www.topografix.com/GPX/1/1">)",
      "\n", waypoints, routes, tracks, "</gpx>\n");
}

}  // namespace rondo::client
