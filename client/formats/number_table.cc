#include "client/formats/number_table.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/grids/grid.h"

namespace rondo::client {
namespace {

constexpr double kEmpty = std::numeric_limits<double>::quiet_NaN();

absl::Status Gather(const Source& source,
                    std::vector<std::vector<double>>& rows,
                    NumberTable& table) {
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
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<NumberTable> ReadNumberTable(const Source& source) {
  const Grid csv(source);
  NumberTable table;
  std::vector<std::vector<double>> rows;
  absl::Status status = csv.ForEachRow([&](const Row& given) {
    const bool is_title = rows.empty() && given.CountFilled() == 1 &&
                          !given[0].empty() && !csv.Number(given, 0).ok();
    if (is_title) return absl::OkStatus();
    std::vector<double>& row = rows.emplace_back();
    for (int column = 0; column < given.size(); ++column) {
      const absl::StatusOr<double> value =
          given[column].empty() ? kEmpty : csv.Number(given, column);
      if (!value.ok()) return value.status();
      row.push_back(*value);
      if (!std::isnan(*value))
        table.columns = std::max(table.columns, static_cast<int>(row.size()));
    }
    table.lines.push_back(given.line);
    return absl::OkStatus();
  });
  status.Update(Gather(source, rows, table));
  if (!status.ok()) return status;
  return table;
}

}  // namespace rondo::client
