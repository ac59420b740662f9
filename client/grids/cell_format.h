#ifndef RONDO_CLIENT_GRIDS_CELL_FORMAT_H_
#define RONDO_CLIENT_GRIDS_CELL_FORMAT_H_

#include <cstdint>
#include <string>

#include "client/grids/grid.h"

namespace rondo::client {

// A workbook keeps times and dates as counts of days, and only a cell's format
// tells them from other numbers.
struct CellFormat {
  enum class Kind : uint8_t { kNumber, kTime, kElapsed, kDate, kDateTime };

  Kind kind = Kind::kNumber;
  int digits = 0;  // That a whole number is padded to with zeros, as in 0900.

  // From a format's number in the standard, or the workbook's own code for it.
  static CellFormat BuiltIn(int id);
  static CellFormat FromCode(const std::string& code);
};

struct ShownValue {
  std::string text;
  CellKind kind = CellKind::kText;
};

// The value as a person would type it: "08:30", "2026-03-02 08:30" or "12.5".
// Old workbooks of the Macintosh count their days `from_1904`.
ShownValue ShowValue(double value, CellFormat format, bool from_1904);

// The day that a workbook numbers 0, in days before 1970.
inline constexpr double kWorkbookDaysBefore1970 = 25569;

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_CELL_FORMAT_H_
