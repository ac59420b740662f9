#include "client/matrices/matching.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

// In metres. A place that is no further than this from its waypoint keeps it,
// even if another is a little nearer.
constexpr double kAsGoodAsNearest = 100;
// One that is further than this from them all is not in the reply.
constexpr double kFarthestWaypoint = 1000;

std::vector<int> MatchByName(const TravelTable& table,
                             const std::vector<std::string>& names,
                             const std::vector<Place>& places,
                             Reading& reading) {
  constexpr int kSeveral = -1;
  std::map<std::string, int> exact;
  std::map<std::string, int> folded;
  for (int i = 0; i < std::ssize(names); ++i) {
    if (!exact.emplace(names[i], i).second)
      reading.Fail(table.name, "names " + Excerpt(names[i]) + " twice");
    if (const auto [entry, is_new] = folded.emplace(FoldCase(names[i]), i);
        !is_new)
      entry->second = kSeveral;
  }
  std::vector<int> indices;
  for (const Place& place : places) {
    int index = exact.contains(place.id) ? exact[place.id] : kSeveral;
    for (const std::string& label : {place.id, place.name}) {
      const auto found = folded.find(FoldCase(label));
      if (index == kSeveral && found != folded.end() && !label.empty())
        index = found->second;
    }
    if (index == kSeveral)
      reading.Fail(table.name,
                   absl::StrCat("has no row or no column for ",
                                Excerpt(place.id), " (", place.where, ")"));
    indices.push_back(index);
  }
  return indices;
}

std::vector<int> MatchByLocation(
    const TravelTable& table,
    const std::vector<TravelTable::Waypoint>& waypoints,
    const std::vector<Place>& places, Reading& reading) {
  // A router says how far it has moved each point, which is no mismatch.
  const auto mismatch = [&](const Place& place, int index) {
    const TravelTable::Waypoint& point = waypoints[index];
    return std::abs(MetresBetween(place.spot.value_or(Coordinates2d()),
                                  {point.longitude, point.latitude}) -
                    point.snapped_by);
  };
  std::vector<int> indices;
  for (const Place& place : places) {
    const auto own = static_cast<int>(indices.size());
    int nearest = waypoints.size() == places.size() ? own : 0;
    double least = mismatch(place, nearest);
    const bool keeps_own = waypoints.size() == places.size() &&
                           least <= kAsGoodAsNearest &&
                           waypoints[own].snapped_by > 0;
    for (int other = 0; other < std::ssize(waypoints) && !keeps_own; ++other) {
      const double apart = mismatch(place, other);
      if (apart >= least - 1) continue;
      nearest = other;
      least = apart;
    }
    // A place that is new since the reply must not borrow another's legs.
    const bool is_borrowed =
        least > kAsGoodAsNearest &&
        std::ranges::any_of(places, [&](const Place& other) {
          return mismatch(other, nearest) < least - kAsGoodAsNearest;
        });
    if (least > kFarthestWaypoint || is_borrowed) {
      reading.Fail(table.name,
                   absl::StrCat("has no point within ", std::lround(least),
                                " m of ", Excerpt(place.id), " (", place.where,
                                "); is it the reply for these stops?"));
    } else if (waypoints[nearest].snapped_by > kFarthestWaypoint &&
               &waypoints == &table.from.waypoints &&
               table.holds == TravelTable::Holds::kTimes) {
      reading.Warn(
          place.where,
          absl::StrCat("the router has moved ", Excerpt(place.id), " by ",
                       std::lround(waypoints[nearest].snapped_by),
                       " m to reach a road"));
    }
    indices.push_back(nearest);
  }
  return indices;
}

std::vector<int> MatchSide(const TravelTable& table,
                           const TravelTable::Side& side,
                           const std::vector<Place>& places, bool on_globe,
                           Reading& reading) {
  if (!side.names.empty())
    return MatchByName(table, side.names, places, reading);
  if (on_globe && !side.waypoints.empty())
    return MatchByLocation(table, side.waypoints, places, reading);
  if (side.size != std::ssize(places)) {
    reading.Fail(table.name,
                 absl::StrCat("must have a row and a column for each of the ",
                              places.size(), " places, but has ", side.size));
  }
  std::vector<int> indices(places.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

void ArrangeLegs(const TravelTable& table, const std::vector<Place>& places,
                 bool on_globe, double scale,
                 google::protobuf::RepeatedField<double>& legs,
                 Reading& reading) {
  const std::vector<int> rows =
      MatchSide(table, table.from, places, on_globe, reading);
  if (!reading.ok()) return;
  const std::vector<int> columns =
      MatchSide(table, table.to, places, on_globe, reading);
  if (!reading.ok()) return;
  for (size_t from = 0; from < rows.size(); ++from) {
    for (size_t to = 0; to < columns.size(); ++to) {
      const double leg = table.At(rows[from], columns[to]);
      // Two rows can share one place of the matrix.
      const double without = from != to && rows[from] == rows[to]
                                 ? 0
                                 : std::numeric_limits<double>::infinity();
      legs.Add(std::isnan(leg) ? without : leg * scale);
    }
  }
}

}  // namespace rondo::client
