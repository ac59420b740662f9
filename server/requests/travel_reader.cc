#include "server/requests/travel_reader.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "server/requests/checks.h"

namespace rondo::server {
namespace {

using Doubles = google::protobuf::RepeatedField<double>;

constexpr Range kLatitude = {.least = -90, .most = 90};
constexpr Range kLongitude = {.least = -360, .most = 360};

// The list that sets the number of locations.
template <typename List>
int CountLocations(const List& list, const Path& path, Faults& faults) {
  if (list.empty()) faults.Add(path, "must list at least one location");
  return list.size();
}

// Always `locations` values long.
std::vector<double> ReadList(const Doubles& values, int locations, Range range,
                             const Path& path, Faults& faults) {
  if (locations > 0 && values.size() != locations) {
    faults.Add(
        path, absl::StrCat("must have ", locations,
                           " values, one a location, but has ", values.size()));
  }
  std::vector<double> list;
  list.reserve(values.size());
  for (int i = 0; i < values.size(); ++i) {
    list.push_back(CheckNumber(values[i], range, path[i], faults));
  }
  list.resize(locations);
  return list;
}

std::vector<double> ReadSquare(const Doubles& values, int size,
                               const Path& path, Faults& faults) {
  const int64_t cells = int64_t{size} * size;
  if (values.size() != cells) {
    faults.Add(path, absl::StrCat("must have size x size = ", cells,
                                  " values, but has ", values.size()));
    return {};
  }
  for (int from = 0, cell = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to, ++cell) {
      if (from == to) continue;
      CheckNumber(values[cell], kNotNegativeOrNone, path[cell], faults);
    }
  }
  return {values.begin(), values.end()};
}

Matrix Read(const v1::Matrix& given, const Path& path, Faults& faults) {
  const int size = given.size();
  CheckNumber(size, kPositive, path / "size", faults);
  if (size <= 0) return {};
  Matrix matrix = {size,
                   ReadSquare(given.times(), size, path / "times", faults)};
  if (matrix.times.empty()) return {};
  if (!given.distances().empty()) {
    matrix.distances =
        ReadSquare(given.distances(), size, path / "distances", faults);
  }
  if (!given.x().empty() || !given.y().empty()) {
    ReadList(given.x(), size, kAnyNumber, path / "x", faults);
    ReadList(given.y(), size, kAnyNumber, path / "y", faults);
  }
  if (!given.latitudes().empty() || !given.longitudes().empty()) {
    ReadList(given.latitudes(), size, kLatitude, path / "latitudes", faults);
    ReadList(given.longitudes(), size, kLongitude, path / "longitudes", faults);
  }
  return matrix;
}

Plane Read(const v1::Plane& given, const Path& path, Faults& faults) {
  const int size = CountLocations(given.x(), path / "x", faults);
  Plane plane = {ReadList(given.x(), size, kAnyNumber, path / "x", faults),
                 ReadList(given.y(), size, kAnyNumber, path / "y", faults)};
  switch (given.metric()) {
    case v1::METRIC_UNSPECIFIED:
    case v1::METRIC_EUCLIDEAN:
      break;
    case v1::METRIC_MANHATTAN:
      plane.metric = Metric::kManhattan;
      break;
    case v1::METRIC_CHEBYSHEV:
      plane.metric = Metric::kChebyshev;
      break;
    default:
      AddUnknownEnum(given.metric(), path / "metric", faults);
  }
  switch (given.rounding()) {
    case v1::ROUNDING_UNSPECIFIED:
      break;
    case v1::ROUNDING_NEAREST:
      plane.rounding = Rounding::kNearest;
      break;
    case v1::ROUNDING_DOWN:
      plane.rounding = Rounding::kDown;
      break;
    case v1::ROUNDING_UP:
      plane.rounding = Rounding::kUp;
      break;
    default:
      AddUnknownEnum(given.rounding(), path / "rounding", faults);
  }
  plane.steps_per_unit =
      std::pow(10, CheckNumber(given.decimals(), {.least = -9, .most = 9},
                               path / "decimals", faults));
  if (given.decimals() != 0 && plane.rounding == Rounding::kNone) {
    faults.Warn(absl::StrCat((path / "decimals").ToString(),
                             " is not used, because no rounding is given"));
  }
  return plane;
}

template <typename Coordinates>
Globe ReadGlobe(const Coordinates& given, const Path& path, Faults& faults) {
  const int size =
      CountLocations(given.latitudes(), path / "latitudes", faults);
  const std::vector<double> latitudes =
      ReadList(given.latitudes(), size, kLatitude, path / "latitudes", faults);
  const std::vector<double> longitudes = ReadList(
      given.longitudes(), size, kLongitude, path / "longitudes", faults);
  Globe globe;
  for (int i = 0; i < size; ++i) {
    globe.points.push_back(Globe::FromDegrees(latitudes[i], longitudes[i]));
  }
  return globe;
}

// Straight lines stand in for roads while the request is checked. No plan is
// made or priced with them: see roads_reader.h.
Globe Read(const v1::Roads& given, const Path& path, Faults& faults) {
  if (!v1::TimeUnit_IsValid(given.time_unit()))
    AddUnknownEnum(given.time_unit(), path / "timeUnit", faults);
  return ReadGlobe(given, path, faults);
}

template <typename Track>
std::vector<double> ReadPositions(const Track& given, Range range,
                                  const Path& path, Faults& faults) {
  const Path list = path / "positions";
  return ReadList(given.positions(),
                  CountLocations(given.positions(), list, faults), range, list,
                  faults);
}

Line Read(const v1::Line& given, const Path& path, Faults& faults) {
  return {ReadPositions(given, kAnyNumber, path, faults)};
}

Circle Read(const v1::Circle& given, const Path& path, Faults& faults) {
  const double length = CheckNumber(given.circumference(), kPositive,
                                    path / "circumference", faults);
  const Range on_circle = {0, length > 0 ? length : kLargestNumber};
  return {ReadPositions(given, on_circle, path, faults), length};
}

// Whether `parents` is one tree.
bool CheckShape(const std::vector<int>& parents, const Path& path,
                Faults& faults) {
  const int before = faults.count();
  const Range a_parent = {.least = -1, .most = Size(parents) - 1.0};
  for (int v = 0; v < Size(parents); ++v) {
    CheckNumber(parents[v], a_parent, path[v], faults);
  }
  if (const auto roots = std::ranges::count(parents, -1); roots != 1) {
    faults.Add(path, absl::StrCat("must have one root (-1), but has ", roots));
  }
  if (faults.count() > before) return false;
  std::vector<bool> rooted(parents.size());
  for (const int v : TopDown(parents)) rooted[v] = true;
  for (int v = 0; v < Size(parents); ++v) {
    if (rooted[v]) continue;
    faults.Add(path[v], absl::StrCat("is ", parents[v],
                                     ", which leads into a cycle and never to "
                                     "the root"));
    return false;
  }
  return true;
}

Travel::Space Read(const v1::Tree& given, const Path& path, Faults& faults) {
  const int size = CountLocations(given.parents(), path / "parents", faults);
  const std::vector<int> parents(given.parents().begin(),
                                 given.parents().end());
  Doubles given_lengths = given.lengths();
  for (int v = 0; v < std::min(size, given_lengths.size()); ++v) {
    if (parents[v] == -1) given_lengths[v] = 0;
  }
  const std::vector<double> lengths =
      ReadList(given_lengths, size, kNotNegative, path / "lengths", faults);
  if (size == 0 || !CheckShape(parents, path / "parents", faults)) return {};
  return Tree(parents, lengths);
}

Travel::Space ReadSpace(const v1::Travel& given, const Path& path,
                        Faults& faults) {
  switch (given.kind_case()) {
    case v1::Travel::kMatrix:
      return Read(given.matrix(), path / "matrix", faults);
    case v1::Travel::kPlane:
      return Read(given.plane(), path / "plane", faults);
    case v1::Travel::kGlobe:
      return ReadGlobe(given.globe(), path / "globe", faults);
    case v1::Travel::kLine:
      return Read(given.line(), path / "line", faults);
    case v1::Travel::kCircle:
      return Read(given.circle(), path / "circle", faults);
    case v1::Travel::kTree:
      return Read(given.tree(), path / "tree", faults);
    case v1::Travel::kRoads:
      return Read(given.roads(), path / "roads", faults);
    case v1::Travel::KIND_NOT_SET:
      break;
  }
  faults.Add(path,
             "needs one of matrix, plane, globe, roads, line, circle and tree");
  return {};
}

}  // namespace

Travel ReadTravel(const v1::Travel& travel, const Path& path, Faults& faults) {
  Travel::Space space = ReadSpace(travel, path, faults);
  const double speed = travel.has_speed() ? travel.speed() : 1;
  CheckNumber(speed, kPositive, path / "speed", faults);
  if (travel.has_matrix() && speed != 1) {
    faults.Warn(
        absl::StrCat((path / "speed").ToString(),
                     " is not used: a matrix and roads have their own times"));
  }
  return Travel(std::move(space), speed);
}

}  // namespace rondo::server
