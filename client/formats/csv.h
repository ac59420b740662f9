#ifndef RONDO_CLIENT_FORMATS_CSV_H_
#define RONDO_CLIENT_FORMATS_CSV_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"

namespace rondo::client {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  // Unquoted and trimmed.

  // Empty beyond the row's end.
  const std::string& operator[](int column) const;
};

// A table as spreadsheets save it: parted by commas, semicolons or tabs, with
// quotes where needed, and with points or commas for decimals.
class Csv {
 public:
  explicit Csv(const Source& source);

  // Skips rows that are empty. Stops at the first error, the visitor's
  // included.
  absl::Status ForEachRow(
      const std::function<absl::Status(CsvRow&)>& visit) const;

  // "1,234" is an error where the rest of the file does not show what it means.
  absl::StatusOr<double> Number(const CsvRow& row, int column) const;

  absl::Status Error(const CsvRow& row, int column,
                     absl::string_view message) const;

  const Source& source() const { return source_; }

 private:
  const Source& source_;
  char separator_ = ',';
  // Whether some number can only be read with this decimal mark.
  bool decimal_commas_ = false;
  bool decimal_points_ = false;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_CSV_H_
