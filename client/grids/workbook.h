#ifndef RONDO_CLIENT_GRIDS_WORKBOOK_H_
#define RONDO_CLIENT_GRIDS_WORKBOOK_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "client/grids/grid.h"

namespace rondo::client {

// A grid for each sheet of an .xlsx file that is shown and has cells. A formula
// gives the value that was saved with it.
absl::StatusOr<std::vector<Grid>> ReadWorkbook(
    const Source& source, std::vector<std::string>& warnings);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_WORKBOOK_H_
