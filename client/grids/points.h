#ifndef RONDO_CLIENT_GRIDS_POINTS_H_
#define RONDO_CLIENT_GRIDS_POINTS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "client/grids/grid.h"

// Lists of points from maps and navigators. Each becomes a grid with a header:
// the latitude, the longitude, and whatever else its points have.

namespace rondo::client {

bool LooksLikePoints(const Source& source);
absl::StatusOr<Grid> ReadPoints(const Source& source,
                                std::vector<std::string>& warnings);

bool LooksLikeXml(const Source& source);
absl::StatusOr<Grid> ReadGpx(const Source& source,
                             std::vector<std::string>& warnings);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_POINTS_H_
