#ifndef RONDO_CLIENT_GRIDS_GRID_H_
#define RONDO_CLIENT_GRIDS_GRID_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"

namespace rondo::client {

enum class CellKind : uint8_t {
  kText,    // As a person typed it, so a comma may mark decimals or thousands.
  kNumber,  // Stored as a number, and written here with a decimal point.
  kMerged,  // The same, and a copy of the cell above, which it is merged with.
  kBroken,  // A formula that failed, or whose value was never saved.
};

struct Row {
  int line = 0;
  std::vector<std::string> cells;  // Unquoted and trimmed.
  std::vector<CellKind> kinds;     // Empty if all are text.

  // Both reach beyond the row's ends, where cells are empty text.
  const std::string& operator[](int column) const;
  CellKind KindAt(int column) const;

  int size() const { return static_cast<int>(cells.size()); }
  int CountFilled() const;
};

// Rows of cells, whatever file they come from: CSV, one sheet of a workbook, or
// a list of points. It knows nothing of what the cells mean.
class Grid {
 public:
  // How messages name a place in it.
  enum class Layout : uint8_t { kCsv, kSheet, kFeatures, kWaypoints };

  using Visitor = std::function<absl::Status(const Row&)>;

  // CSV, which is parsed anew for each pass, since a matrix can be large. The
  // source must outlive the grid.
  explicit Grid(const Source& source);

  // `name` is for messages, and `title` is what the user calls the table.
  Grid(std::string name, std::string title, Layout layout,
       std::vector<Row> rows);

  const std::string& name() const { return name_; }
  const std::string& title() const { return title_; }
  Layout layout() const { return layout_; }

  // Skips rows that are empty. Stops at the first error, the visitor's
  // included.
  absl::Status ForEachRow(const Visitor& visit) const;

  // Lets `edit` change, add and remove rows.
  absl::Status EditRows(const std::function<void(std::vector<Row>&)>& edit);

  // Up to `count` rows, as far as they can be read.
  std::vector<Row> FirstRows(int count) const;

  // The number that `text` spells, which is the cell or a part of it. "1,234"
  // is an error where the rest of the grid does not show what it means.
  absl::StatusOr<double> Number(const Row& row, int column,
                                const std::string& text) const;
  absl::StatusOr<double> Number(const Row& row, int column) const {
    return Number(row, column, row[column]);
  }

  // "stops.csv:3: column 2" or "day.xlsx, sheet Stops, cell B3". Line 0 is the
  // whole grid, and column -1 the whole row.
  std::string Where(int line, int column = -1) const;

  // What a row is called: "line", "row" or "feature".
  const char* RowWord() const;

  // INVALID_ARGUMENT, with the place in front.
  absl::Status Error(int line, int column, absl::string_view message) const;

 private:
  void DropMargin();
  void FindDecimalMarks();

  std::string name_;
  std::string title_;
  Layout layout_ = Layout::kCsv;
  const Source* csv_ = nullptr;
  char separator_ = ',';
  std::vector<Row> rows_;
  int margin_ =
      0;  // The empty columns that were at the left of a sheet's table.
  // Whether some number can only be read with this decimal mark.
  bool decimal_commas_ = false;
  bool decimal_points_ = false;
};

// Removes the spaces around a cell's text, and makes no-break spaces plain.
void TidyCell(std::string& cell);

// "stops" for "data/stops.csv".
std::string StemOf(const std::string& path);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_GRID_H_
