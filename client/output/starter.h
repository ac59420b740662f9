#ifndef RONDO_CLIENT_OUTPUT_STARTER_H_
#define RONDO_CLIENT_OUTPUT_STARTER_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/formats/source.h"

namespace rondo::client {

// An example table as the bytes of a workbook, with a sheet for each type of
// row, and only the columns that this type uses.
absl::StatusOr<std::string> StarterWorkbook(const Source& table);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_STARTER_H_
