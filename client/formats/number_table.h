#ifndef RONDO_CLIENT_FORMATS_NUMBER_TABLE_H_
#define RONDO_CLIENT_FORMATS_NUMBER_TABLE_H_

#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"

namespace rondo::client {

// A rectangle of numbers. NaN stands for a cell that is empty or says "nan".
struct NumberTable {
  int columns = 0;
  std::vector<double> cells;  // Row by row.
  std::vector<int> lines;     // Of each row, in the file.

  int rows() const { return static_cast<int>(lines.size()); }
  double At(int row, int column) const {
    return cells[static_cast<size_t>(row) * columns + column];
  }
};

// Reads CSV. A title, empty rows, and empty columns at the right are skipped.
absl::StatusOr<NumberTable> ReadNumberTable(const Source& source);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_NUMBER_TABLE_H_
