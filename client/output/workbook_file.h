#ifndef RONDO_CLIENT_OUTPUT_WORKBOOK_FILE_H_
#define RONDO_CLIENT_OUTPUT_WORKBOOK_FILE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/output/plan_rows.h"
#include "rondo/v1/notation.pb.h"

namespace rondo::client {

struct SheetOfValues {
  std::string name;  // It is changed where a workbook does not allow it.
  ValueRows rows;
  size_t header_row = 0;  // The rows above it are lines of text.
};

// The bytes of an .xlsx file. Moments become cells of time or date, and text
// never becomes a formula.
absl::StatusOr<std::string> WriteSheets(
    const std::vector<SheetOfValues>& sheets, const v1::Notation& notation);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_WORKBOOK_FILE_H_
