#include "client/formats/number_table.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

namespace rondo::client {
namespace {

constexpr double kEmpty = std::numeric_limits<double>::quiet_NaN();

char Separator(absl::string_view text) {
  if (absl::StrContains(text, ';')) return ';';
  return absl::StrContains(text, '\t') ? '\t' : ',';
}

std::optional<double> ReadCell(absl::string_view cell, bool decimal_commas) {
  cell = absl::StripAsciiWhitespace(cell);
  if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
    cell = absl::StripAsciiWhitespace(cell.substr(1, cell.size() - 2));
  }
  if (cell.empty()) return kEmpty;
  double value = 0;
  // Beside decimal commas, a point could only group thousands.
  const bool read =
      decimal_commas ? !absl::StrContains(cell, '.') &&
                           absl::SimpleAtod(
                               absl::StrReplaceAll(cell, {{",", "."}}), &value)
                     : absl::SimpleAtod(cell, &value);
  return read ? std::optional(value) : std::nullopt;
}

}  // namespace

absl::StatusOr<NumberTable> ReadNumberTable(const Source& source) {
  absl::string_view text = source.text;
  const char separator = Separator(text);
  const bool decimal_commas = separator == ';' && absl::StrContains(text, ',');
  NumberTable table;
  std::vector<std::vector<double>> rows;
  int line = 0;
  for (const absl::string_view content : absl::StrSplit(text, '\n')) {
    if (++line == 1 && absl::StartsWith(content, "sep=")) continue;
    std::vector<double> row;
    int filled = 0;
    for (const absl::string_view cell : absl::StrSplit(content, separator)) {
      const std::optional<double> value = ReadCell(cell, decimal_commas);
      if (!value) {
        return source.Error(
            line,
            absl::StrCat("column ", row.size() + 1,
                         ": expected a number, but found ", Excerpt(cell)));
      }
      row.push_back(*value);
      if (!std::isnan(*value)) filled = static_cast<int>(row.size());
    }
    if (filled == 0) continue;
    table.columns = std::max(table.columns, filled);
    table.lines.push_back(line);
    rows.push_back(std::move(row));
  }
  for (int r = 0; r < table.rows(); ++r) {
    // Some programs leave out a last cell that is empty.
    if (std::ssize(rows[r]) < table.columns - int{r + 1 == table.columns}) {
      return source.Error(
          table.lines[r],
          absl::StrCat("has ", rows[r].size(), " cells, but another row has ",
                       table.columns));
    }
    rows[r].resize(table.columns, kEmpty);
    table.cells.insert(table.cells.end(), rows[r].begin(), rows[r].end());
    rows[r] = std::vector<double>();
  }
  return table;
}

}  // namespace rondo::client
