#ifndef RONDO_CLIENT_GRIDS_CSV_H_
#define RONDO_CLIENT_GRIDS_CSV_H_

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "client/formats/source.h"
#include "client/grids/grid.h"

// CSV as spreadsheets save it: parted by commas, semicolons, tabs or bars, with
// quotes where needed.

namespace rondo::client {

char FindSeparator(absl::string_view text);

// Skips rows that are empty. Stops at the first error, the visitor's included.
absl::Status ForEachCsvRow(const Source& source, char separator,
                           const Grid::Visitor& visit);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_CSV_H_
