#include "server/roads/reply.h"

#include <simdjson.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"

namespace rondo::server {
namespace {

using JsonValue = simdjson::simdjson_result<simdjson::dom::element>;

constexpr int kStatusOk = 200;
constexpr int kStatusUrlTooLong = 414;
constexpr int kStatusHeadTooLarge = 431;
constexpr size_t kLongestCode = 32;

// OSRM's rounding can make a very short leg slightly negative. No real leg is
// as long as the second number, in metres or in seconds.
constexpr double kMostNegativeFigure = -100;
constexpr double kLargestFigure = 1e10;

absl::Status Nonsense(const std::string& what) {
  return absl::UnavailableError("sent an answer that makes no sense: " + what);
}

std::optional<simdjson::dom::array> ListOf(const JsonValue& value, int size) {
  simdjson::dom::array list;
  if (value.get(list) != simdjson::SUCCESS ||
      list.size() != static_cast<size_t>(size))
    return std::nullopt;
  return list;
}

// A time or a distance. JSON's null says that there is no way.
std::optional<double> FigureOf(simdjson::dom::element value) {
  if (value.is_null()) return kInfinity;
  double figure = 0;
  if (value.get(figure) != simdjson::SUCCESS || figure < kMostNegativeFigure ||
      figure > kLargestFigure)
    return std::nullopt;
  return std::max(figure, 0.0);
}

// Whether `value` is a list of rows that fills this `field` of all `legs`.
bool ReadFigures(const JsonValue& value, int rows, int columns,
                 double RoadLeg::* field, std::vector<RoadLeg>& legs) {
  const auto all_rows = ListOf(value, rows);
  if (!all_rows) return false;
  auto leg = legs.begin();
  for (simdjson::dom::element row : *all_rows) {
    const auto cells = ListOf(JsonValue(simdjson::dom::element(row)), columns);
    if (!cells) return false;
    for (const simdjson::dom::element cell : *cells) {
      const std::optional<double> figure = FigureOf(cell);
      if (!figure) return false;
      (*leg++).*field = *figure;
    }
  }
  return true;
}

}  // namespace

struct RouterReply::Json {
  simdjson::dom::parser parser;
  JsonValue root;
};

RouterReply::RouterReply(int http_status, const std::string& body)
    : http_status_(http_status), json_(std::make_unique<Json>()) {
  json_->root = json_->parser.parse(body);
  // The code goes into messages, so it must be a plain word.
  std::string_view code;
  if (json_->root["code"].get(code) == simdjson::SUCCESS &&
      code.size() <= kLongestCode &&
      std::ranges::all_of(code, absl::ascii_isalnum))
    code_ = code;
}

RouterReply::~RouterReply() = default;

bool RouterReply::too_big() const {
  return code_ == "TooBig" || http_status_ == kStatusUrlTooLong ||
         http_status_ == kStatusHeadTooLarge;
}

absl::Status RouterReply::CheckSuccess() const {
  if (!code_.empty() && code_ != "Ok")
    return absl::UnavailableError("refused the request with the code " + code_);
  if (http_status_ != kStatusOk)
    return absl::UnavailableError(
        absl::StrCat("answered with HTTP status ", http_status_));
  return code_.empty() ? Nonsense("it is not OSRM's JSON") : absl::OkStatus();
}

absl::StatusOr<RoadTile> RouterReply::ReadTile(int rows, int columns) const {
  if (absl::Status status = CheckSuccess(); !status.ok()) return status;
  RoadTile tile;
  tile.legs.resize(static_cast<size_t>(rows) * columns);
  for (const auto& [name, field] : {std::pair("durations", &RoadLeg::seconds),
                                    {"distances", &RoadLeg::metres}}) {
    if (!ReadFigures(json_->root[name], rows, columns, field, tile.legs)) {
      return Nonsense(absl::StrCat("its ", name, " are not ", rows, " rows of ",
                                   columns, " plausible numbers"));
    }
  }
  for (RoadLeg& leg : tile.legs) {
    if (std::isinf(leg.seconds + leg.metres)) leg = {kInfinity, kInfinity};
  }
  const auto sources = ListOf(json_->root["sources"], rows);
  if (!sources)
    return Nonsense(absl::StrCat("it does not list ", rows, " sources"));
  for (const simdjson::dom::element source : *sources) {
    double metres = 0;
    if (source["distance"].get(metres) != simdjson::SUCCESS)
      return Nonsense("a source has no distance");
    tile.metres_off_road.push_back(metres);
  }
  return tile;
}

absl::StatusOr<v1::Shape> RouterReply::ReadShape() const {
  if (absl::Status status = CheckSuccess(); !status.ok()) return status;
  simdjson::dom::array points;
  if (json_->root.at_pointer("/routes/0/geometry/coordinates").get(points) !=
          simdjson::SUCCESS ||
      points.size() == 0)
    return Nonsense("its route has no coordinates");
  v1::Shape shape;
  for (const simdjson::dom::element point : points) {
    double longitude = 0;
    double latitude = 0;
    if (point.at(0).get(longitude) != simdjson::SUCCESS ||
        point.at(1).get(latitude) != simdjson::SUCCESS ||
        std::abs(longitude) > 180 || std::abs(latitude) > 90)
      return Nonsense("a point of its route is not on the globe");
    shape.add_latitudes(latitude);
    shape.add_longitudes(longitude);
  }
  return shape;
}

}  // namespace rondo::server
