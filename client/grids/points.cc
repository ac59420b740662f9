#include "client/grids/points.h"

#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/json.h"
#include "client/formats/json_document.h"
#include "client/grids/xml.h"
#include "nlohmann/json.hpp"

namespace rondo::client {
namespace {

// Points with different properties make a sparse table, which must stay small.
constexpr int kMostProperties = 200;

// Gives each new property a column.
class PointList {
 public:
  PointList() : rows_{{.cells = {"latitude", "longitude"}}} {}

  void Add(int line, std::string latitude, std::string longitude) {
    rows_.push_back({line,
                     {std::move(latitude), std::move(longitude)},
                     {CellKind::kNumber, CellKind::kNumber}});
  }

  // For the last point. Its own coordinates stand, whatever a property says.
  void Set(const std::string& name, std::string text,
           CellKind kind = CellKind::kText) {
    static const LazyRE2 kCoordinate = {
        "(?i)lat|latitude|lon|lng|long|longitude"};
    TidyCell(text);
    if (text.empty() || too_wide_ || RE2::FullMatch(name, *kCoordinate)) return;
    const auto [entry, added] = columns_.emplace(name, rows_.front().size());
    if (added) rows_.front().cells.push_back(name);
    too_wide_ = std::ssize(columns_) > kMostProperties;
    Row& row = rows_.back();
    row.cells.resize(std::max(row.size(), entry->second + 1));
    row.kinds.resize(row.size());
    row.cells[entry->second] = std::move(text);
    row.kinds[entry->second] = kind;
  }

  absl::StatusOr<Grid> Finish(const Source& source, Grid::Layout layout) && {
    if (rows_.size() == 1) return source.Error(0, "has no points");
    if (too_wide_)
      return source.Error(0, absl::StrCat("has more than ", kMostProperties,
                                          " different properties"));
    return Grid(source.name, StemOf(source.name), layout, std::move(rows_));
  }

 private:
  std::vector<Row> rows_;
  std::map<std::string, int> columns_;
  bool too_wide_ = false;
};

std::string PlainText(const nlohmann::json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

// A bar parts the items of a list, and a pair of times is a window.
void SetProperty(const std::string& name, const nlohmann::json& value,
                 PointList& points) {
  if (!value.is_array())
    return points.Set(name, PlainText(value),
                      value.is_number() ? CellKind::kNumber : CellKind::kText);
  const bool is_window =
      absl::StrContains(absl::AsciiStrToLower(name), "window");
  const auto join = [](const nlohmann::json& list, const char* between,
                       const auto& spell) {
    std::vector<std::string> items;
    for (const nlohmann::json& item : list) items.push_back(spell(item));
    return absl::StrJoin(items, between);
  };
  const bool is_pair = is_window && value.size() == 2 &&
                       value[0].is_primitive() &&
                       !absl::StrContains(PlainText(value[0]), '-');
  points.Set(
      name, join(value, is_pair ? " - " : "|", [&](const nlohmann::json& item) {
        return item.is_array() ? join(item, is_window ? " - " : " ", PlainText)
                               : PlainText(item);
      }));
}

// Null if `object` has no such member.
const nlohmann::json& Member(const nlohmann::json& object, const char* key) {
  static const auto* const kNull = new nlohmann::json();
  return object.contains(key) ? object.at(key) : *kNull;
}

}  // namespace

bool LooksLikePoints(const Source& source) {
  return LooksLikeJson(source) &&
         absl::StrContains(source.text, "\"FeatureCollection\"") &&
         !absl::StrContains(source.text, "\"planningHorizon\"") &&
         !absl::StrContains(source.text, "\"travel\":");
}

absl::StatusOr<Grid> ReadPoints(const Source& source,
                                std::vector<std::string>& warnings) {
  const JsonDocument document(source);
  if (!document.status().ok()) return document.status();
  PointList points;
  int number = 0;
  std::vector<int> others;
  for (const nlohmann::json& feature : Member(document.json(), "features")) {
    ++number;
    const nlohmann::json& geometry = Member(feature, "geometry");
    const nlohmann::json& given = Member(geometry, "coordinates");
    const bool single = Member(geometry, "type") == "MultiPoint" &&
                        given.is_array() && given.size() == 1;
    if (!geometry.is_null() && Member(geometry, "type") != "Point" && !single) {
      others.push_back(number);
      continue;
    }
    // A feature without a geometry can be a vehicle or a break.
    const nlohmann::json& spot = single ? given[0] : given;
    const bool placed = spot.is_array() && spot.size() >= 2;
    points.Add(number, placed ? PlainText(spot[1]) : "",
               placed ? PlainText(spot[0]) : "");
    const nlohmann::json& properties = Member(feature, "properties");
    if (!properties.contains("id"))
      SetProperty("feature id", Member(feature, "id"), points);
    if (!properties.is_object()) continue;
    for (const auto& [name, value] : properties.items())
      SetProperty(name, value, points);
  }
  if (!others.empty()) {
    warnings.push_back(absl::StrCat(
        source.name, ": only points are read, which leaves out ", others.size(),
        " of its features, the first being number ", others.front()));
  }
  return std::move(points).Finish(source, Grid::Layout::kFeatures);
}

bool LooksLikeXml(const Source& source) {
  static const LazyRE2 kStart = {
      R"(^\s*<(\?xml|!|(\w+:)?(gpx|kml|html|table)))"};
  return RE2::PartialMatch(source.text, *kStart);
}

absl::StatusOr<Grid> ReadGpx(const Source& source,
                             std::vector<std::string>& warnings) {
  int line = 1;
  ptrdiff_t counted = 0;
  // The offsets come in order.
  const auto line_at = [&](ptrdiff_t offset) {
    for (; counted < std::min(offset, std::ssize(source.text)); ++counted)
      line += static_cast<int>(source.text[counted] == '\n');
    return line;
  };
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(source.text.data(), source.text.size(),
                           pugi::parse_default, pugi::encoding_utf8);
  const pugi::xml_node root = document.document_element();
  if (!IsNamed(root, "gpx"))
    return source.Error(0,
                        "is XML or a web page, but not GPX; save it as .xlsx, "
                        "CSV, GeoJSON or GPX");
  if (parsed.status != pugi::status_ok)
    return source.Error(line_at(parsed.offset), "is cut off, or not valid XML");

  std::vector<pugi::xml_node> given = ChildrenNamed(root, "wpt");
  const bool has_waypoints = !given.empty();
  for (const pugi::xml_node& route : ChildrenNamed(root, "rte")) {
    for (const pugi::xml_node& point : ChildrenNamed(route, "rtept")) {
      if (!has_waypoints) given.push_back(point);
    }
  }
  if (!ChildNamed(root, "trk").empty() ||
      (has_waypoints && !ChildNamed(root, "rte").empty()))
    warnings.push_back(source.name +
                       ": its tracks and routes are not read as stops");
  PointList points;
  for (const pugi::xml_node& point : given) {
    points.Add(line_at(point.offset_debug()), point.attribute("lat").value(),
               point.attribute("lon").value());
    for (const auto& [element, heading] : {std::pair("name", "name"),
                                           {"desc", "description"},
                                           {"cmt", "comment"},
                                           {"type", "type"}}) {
      const std::string text = ChildNamed(point, element).text().get();
      if (!IsUtf8(text))
        return source.Error(line, "has a character that is not valid text");
      points.Set(heading, text);
    }
  }
  return std::move(points).Finish(source, Grid::Layout::kWaypoints);
}

}  // namespace rondo::client
