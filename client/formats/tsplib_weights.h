#ifndef RONDO_CLIENT_FORMATS_TSPLIB_WEIGHTS_H_
#define RONDO_CLIENT_FORMATS_TSPLIB_WEIGHTS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rondo/v1/travel.pb.h"

// What TSPLIB's EDGE_WEIGHT_TYPE and EDGE_WEIGHT_FORMAT mean as travel.

namespace rondo::client {

// The largest matrix that a request can hold.
inline constexpr int kMostMatrixNodes = 16000;

struct Coordinates {
  std::vector<double> x;
  std::vector<double> y;
};

// Nothing if `type` is not one that is computed from 2D coordinates.
std::optional<v1::Travel> FromCoordinates(const std::string& type,
                                          const Coordinates& nodes);

// Which cells of each row an EDGE_WEIGHT_SECTION lists.
struct Layout {
  bool below = false;
  bool diagonal = false;
  bool above = false;

  static std::optional<Layout> Named(const std::string& format);

  int64_t Cells(int64_t size) const;
  v1::Matrix Unfold(const std::vector<double>& weights, int size) const;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_TSPLIB_WEIGHTS_H_
