#ifndef RONDO_CLIENT_GRIDS_GRIDS_H_
#define RONDO_CLIENT_GRIDS_GRIDS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "client/grids/grid.h"

namespace rondo::client {

// The grids of a workbook, of a list of points, or of CSV. The source must
// outlive them.
absl::StatusOr<std::vector<Grid>> ReadGrids(const Source& source,
                                            std::vector<std::string>& warnings);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_GRIDS_H_
