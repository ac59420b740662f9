#include "client/formats/tsplib_weights.h"

#include <algorithm>
#include <cmath>

namespace rondo::client {
namespace {

// TSPLIB's own values: its optimal tours were computed with them.
constexpr double kPi = 3.141592;  // NOLINT(modernize-use-std-numbers)
constexpr double kEarthKilometres = 6378.388;

// GEO writes degrees and minutes as DDD.MM.
double Degrees(double packed) {
  const double whole = std::trunc(packed);
  return whole + 5 * (packed - whole) / 3;
}

v1::Travel Geographic(const Coordinates& nodes) {
  v1::Travel travel;
  v1::Matrix& matrix = *travel.mutable_matrix();
  const auto size = static_cast<int>(nodes.x.size());
  matrix.set_size(size);
  std::vector<double> north;
  std::vector<double> east;
  for (int i = 0; i < size; ++i) {
    north.push_back(kPi * Degrees(nodes.x[i]) / 180);
    east.push_back(kPi * Degrees(nodes.y[i]) / 180);
    matrix.add_latitudes(std::clamp(Degrees(nodes.x[i]), -90.0, 90.0));
    matrix.add_longitudes(std::remainder(Degrees(nodes.y[i]), 360));
  }
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      const double across = std::cos(east[i] - east[j]);
      const double cosine = ((1 + across) * std::cos(north[i] - north[j]) -
                             (1 - across) * std::cos(north[i] + north[j])) /
                            2;
      const double arc = std::acos(std::clamp(cosine, -1.0, 1.0));
      matrix.add_times(i == j ? 0 : std::floor(kEarthKilometres * arc + 1));
    }
  }
  return travel;
}

v1::Travel Planar(const Coordinates& nodes, v1::Metric metric,
                  v1::Rounding rounding, double divisor = 1) {
  v1::Travel travel;
  v1::Plane& plane = *travel.mutable_plane();
  for (const double x : nodes.x) plane.add_x(x / divisor);
  for (const double y : nodes.y) plane.add_y(y / divisor);
  plane.set_metric(metric);
  plane.set_rounding(rounding);
  return travel;
}

}  // namespace

std::optional<v1::Travel> FromCoordinates(const std::string& type,
                                          const Coordinates& nodes) {
  if (type == "EUC_2D") {
    return Planar(nodes, v1::METRIC_EUCLIDEAN, v1::ROUNDING_NEAREST);
  }
  if (type == "CEIL_2D") {
    return Planar(nodes, v1::METRIC_EUCLIDEAN, v1::ROUNDING_UP);
  }
  if (type == "FLOOR_2D")
    return Planar(nodes, v1::METRIC_EUCLIDEAN, v1::ROUNDING_DOWN);
  if (type == "EXACT_2D")
    return Planar(nodes, v1::METRIC_EUCLIDEAN, v1::ROUNDING_UNSPECIFIED);
  if (type == "MAN_2D") {
    return Planar(nodes, v1::METRIC_MANHATTAN, v1::ROUNDING_NEAREST);
  }
  if (type == "MAX_2D") {
    return Planar(nodes, v1::METRIC_CHEBYSHEV, v1::ROUNDING_NEAREST);
  }
  // ATT is the root of a tenth of the squared distance, rounded up.
  if (type == "ATT") {
    return Planar(nodes, v1::METRIC_EUCLIDEAN, v1::ROUNDING_UP, std::sqrt(10));
  }
  if (type == "GEO") return Geographic(nodes);
  return std::nullopt;
}

std::optional<Layout> Layout::Named(const std::string& format) {
  if (format == "FULL_MATRIX") return Layout{true, true, true};
  // A triangle by columns is the other triangle by rows.
  for (const bool diagonal : {false, true}) {
    const std::string part = diagonal ? "_DIAG_" : "_";
    if (format == "LOWER" + part + "ROW" || format == "UPPER" + part + "COL") {
      return Layout{true, diagonal, false};
    }
    if (format == "UPPER" + part + "ROW" || format == "LOWER" + part + "COL") {
      return Layout{false, diagonal, true};
    }
  }
  return std::nullopt;
}

int64_t Layout::Cells(int64_t size) const {
  const int64_t triangle = size * (size - 1) / 2;
  return (below ? triangle : 0) + (diagonal ? size : 0) +
         (above ? triangle : 0);
}

v1::Matrix Layout::Unfold(const std::vector<double>& weights, int size) const {
  v1::Matrix matrix;
  matrix.set_size(size);
  matrix.mutable_times()->Resize(size * size, 0);
  auto weight = weights.begin();
  for (int i = 0; i < size; ++i) {
    for (int j = below ? 0 : i; j < (above ? size : i + 1); ++j) {
      if (i == j) {
        if (diagonal) ++weight;
        continue;
      }
      if (below != above) matrix.set_times(j * size + i, *weight);
      matrix.set_times(i * size + j, *weight++);
    }
  }
  return matrix;
}

}  // namespace rondo::client
