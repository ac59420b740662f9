#include "client/output/starter.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/numbers.h"
#include "client/grids/grid.h"
#include "client/output/workbook_file.h"
#include "client/tables/headings.h"
#include "client/tables/moments.h"

namespace rondo::client {
namespace {

constexpr int kMostExampleRows = 1000;

// The `type` of a row, and its sheet.
constexpr auto kStarterSheets =
    std::to_array<std::pair<const char*, const char*>>({
        {"", "Stops"},
        {"depot", "Depots"},
        {"vehicle", "Vehicles"},
        {"inspector", "Inspectors"},
        {"server", "Servers"},
        {"break", "Breaks"},
        {"facility", "Facilities"},
        {"period", "Periods"},
    });

Value ExampleValue(const std::string& text, const std::string& heading) {
  const Moment moment = ReadMoment(text).value_or(Moment());
  double number = 0;
  if (moment.minutes && !moment.day) return Value::Moment(moment.minutes);
  return !IsNoteHeading(heading) && absl::SimpleAtod(text, &number)
             ? Value::Number(number)
             : Value::Text(text);
}

}  // namespace

absl::StatusOr<std::string> StarterWorkbook(const Source& table) {
  const std::vector<Row> rows = Grid(table).FirstRows(kMostExampleRows);
  const Row& header = rows.front();
  const auto type = static_cast<int>(std::ranges::find(header.cells, "type") -
                                     header.cells.begin());
  std::vector<SheetOfValues> sheets;
  for (const auto& [own_type, name] : kStarterSheets) {
    std::vector<Row> own = {header};
    std::copy_if(
        rows.begin() + 1, rows.end(), std::back_inserter(own),
        [&, wanted = own_type](const Row& row) { return row[type] == wanted; });
    if (own.size() == 1) continue;
    sheets.push_back({name, ValueRows(own.size())});
    for (int column = 0; column < header.size(); ++column) {
      if (column == type ||
          std::all_of(own.begin() + 1, own.end(),
                      [&](const Row& row) { return row[column].empty(); }))
        continue;
      for (size_t row = 0; row < own.size(); ++row)
        sheets.back().rows[row].push_back(
            ExampleValue(own[row][column], header[column]));
    }
  }
  v1::Notation clock;
  clock.set_time_unit(v1::TIME_UNIT_MINUTES);
  clock.set_time_style(v1::TIME_STYLE_TIME_OF_DAY);
  return WriteSheets(sheets, clock);
}

}  // namespace rondo::client
