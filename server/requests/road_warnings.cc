#include "server/requests/road_warnings.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "solvers/core/figures.h"

namespace rondo::server {
namespace {

// A yard or a driveway explains less than this. More suggests wrong
// coordinates, or a place that is off the router's map.
constexpr double kFarFromRoadMetres = 250;

// Of each kind of oddity, and at each location. The others are counted.
constexpr int kMostOddPlacesNamed = 20;
constexpr int kMostOccupantsNamed = 5;

// What is odd, by location. Each text reads on from the location's name.
using Oddities = std::map<int, std::string>;

// The quoted ids of the stops and vehicles, by location.
using Occupants = std::map<int, std::vector<std::string>>;

Oddities FindFarPlaces(const RoadTable& table, const std::vector<int>& rows) {
  Oddities far;
  for (int location = 0; location < Size(rows); ++location) {
    const double metres = table.metres_off_road[rows[location]];
    if (metres <= kFarFromRoadMetres) continue;
    far[location] =
        absl::StrCat("the nearest road is ", Format(std::round(metres)),
                     " m away, and travel is counted from there");
  }
  return far;
}

// A place is cut off if it lacks a way to, or from, most of the other places.
Oddities FindCutOffPlaces(const RoadTable& table,
                          const std::vector<int>& rows) {
  std::vector<int> distinct = rows;
  std::ranges::sort(distinct);
  distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
  std::vector<int> no_way_out(table.size());
  std::vector<int> no_way_in(table.size());
  for (const int from : distinct) {
    for (const int to : distinct) {
      if (from == to || std::isfinite(table.leg(from, to).seconds)) continue;
      ++no_way_out[from];
      ++no_way_in[to];
    }
  }
  const int others = Size(distinct) - 1;
  Oddities cut_off;
  for (int location = 0; location < Size(rows); ++location) {
    const int out = no_way_out[rows[location]];
    const int in = no_way_in[rows[location]];
    if (2 * std::max(in, out) <= others) continue;
    cut_off[location] =
        absl::StrCat("it is cut off, with no way ", in >= out ? "from " : "to ",
                     std::max(in, out), " of the ", others, " other places");
  }
  return cut_off;
}

// All problems call their fields alike, so one walk serves them all.
Occupants FindOccupants(const google::protobuf::Message& problem) {
  Occupants occupants;
  if (const auto* depot = problem.GetDescriptor()->FindFieldByName("depot"))
    occupants[problem.GetReflection()->GetInt32(problem, depot)] = {
        "the depot"};
  std::vector<const google::protobuf::Message*> parts = {&problem};
  for (size_t next = 0; next < parts.size(); ++next) {
    const google::protobuf::Message& part = *parts[next];
    const google::protobuf::Reflection& reflection = *part.GetReflection();
    const auto* const id = part.GetDescriptor()->FindFieldByName("id");
    std::vector<const google::protobuf::FieldDescriptor*> fields;
    reflection.ListFields(part, &fields);
    for (const auto* const field : fields) {
      const std::string& name = field->name();
      if (field->message_type() != nullptr && field->is_repeated()) {
        for (int i = 0; i < reflection.FieldSize(part, field); ++i)
          parts.push_back(&reflection.GetRepeatedMessage(part, field, i));
      } else if (field->message_type() != nullptr) {
        parts.push_back(&reflection.GetMessage(part, field));
      } else if (id != nullptr &&
                 field->type() ==
                     google::protobuf::FieldDescriptor::TYPE_INT32 &&
                 (name == "location" || name == "home" || name == "start" ||
                  name == "end")) {
        occupants[reflection.GetInt32(part, field)].push_back(
            Quote(reflection.GetString(part, id)));
      }
    }
  }
  return occupants;
}

// Such as `"cafe", "van" (location 3)`.
std::string NameLocation(int location, std::vector<std::string> ids) {
  // A vehicle that starts and ends here is listed twice.
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  if (ids.empty()) return absl::StrCat("location ", location);
  const int unnamed = Size(ids) - kMostOccupantsNamed;
  if (unnamed > 0) ids.resize(kMostOccupantsNamed);
  return absl::StrCat(
      absl::StrJoin(ids, ", "),
      unnamed > 0 ? absl::StrCat(" and ", unnamed, " more") : "", " (location ",
      location, ")");
}

}  // namespace

void WarnOfOddPlaces(const RoadTable& table, const std::vector<int>& rows,
                     const std::string& router,
                     const google::protobuf::Message& problem, Faults& faults) {
  const std::string on_map =
      absl::StrCat("on the map of the router \"", router, "\"");
  for (const auto& [oddities, all_are] :
       {std::pair(FindFarPlaces(table, rows), "far from any road"),
        {FindCutOffPlaces(table, rows), "cut off"}}) {
    if (oddities.empty()) continue;
    Occupants occupants = FindOccupants(problem);
    int named = 0;
    for (const auto& [location, oddity] : oddities) {
      if (named == kMostOddPlacesNamed) break;
      ++named;
      faults.Warn(absl::StrCat(NameLocation(location, occupants[location]),
                               ": ", on_map, " ", oddity));
    }
    if (std::ssize(oddities) > named) {
      faults.Warn(absl::StrCat(std::ssize(oddities) - named,
                               " more locations are ", all_are, " ", on_map));
    }
  }
}

}  // namespace rondo::server
