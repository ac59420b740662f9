#include "client/grids/grid.h"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/grids/csv.h"

namespace rondo::client {
namespace {

// Such as 1,234 and 12.345.678.
bool IsGrouped(absl::string_view cell, char mark) {
  if (absl::StartsWith(cell, "-")) cell.remove_prefix(1);
  if (cell.size() < 5 || cell.size() % 4 == 0 || cell.front() == '0')
    return false;
  for (size_t i = 0; i < cell.size(); ++i) {
    if ((cell.size() - i) % 4 == 0 ? cell[i] != mark
                                   : !absl::ascii_isdigit(cell[i]))
      return false;
  }
  return true;
}

bool HasDecimals(absl::string_view cell, char mark) {
  const size_t last = cell.find_last_of(".,");
  return last != absl::string_view::npos && cell[last] == mark &&
         cell.find(mark) == last && !IsGrouped(cell, mark) &&
         cell.find_first_not_of("-0123456789.,") == absl::string_view::npos;
}

// Column 0 is A, and column 26 is AA.
std::string ColumnLetters(int column) {
  constexpr int kLetters = 26;
  std::string letters;
  for (; column >= 0; column = column / kLetters - 1)
    letters.insert(0, 1, static_cast<char>('A' + column % kLetters));
  return letters;
}

}  // namespace

const std::string& Row::operator[](int column) const {
  static const std::string* const kEmpty = new std::string();
  return column >= 0 && column < size() ? cells[column] : *kEmpty;
}

CellKind Row::KindAt(int column) const {
  return column >= 0 && column < std::ssize(kinds) ? kinds[column]
                                                   : CellKind::kText;
}

int Row::CountFilled() const {
  return size() - static_cast<int>(std::ranges::count(cells, ""));
}

Grid::Grid(const Source& source)
    : name_(source.name),
      title_(StemOf(source.name)),
      csv_(&source),
      separator_(FindSeparator(source.text)) {
  FindDecimalMarks();
}

Grid::Grid(std::string name, std::string title, Layout layout,
           std::vector<Row> rows)
    : name_(std::move(name)),
      title_(std::move(title)),
      layout_(layout),
      rows_(std::move(rows)) {
  std::erase_if(rows_, [](const Row& row) { return row.CountFilled() == 0; });
  if (layout == Layout::kSheet) DropMargin();
  FindDecimalMarks();
}

// People leave a sheet's first columns empty, or put only a title there.
void Grid::DropMargin() {
  const auto indent = [](const Row& row) {
    return static_cast<int>(
        std::ranges::find_if_not(row.cells, &std::string::empty) -
        row.cells.begin());
  };
  std::optional<int> least;
  for (const Row& row : rows_) {
    if (least || row.CountFilled() > 1)
      least = std::min(least.value_or(indent(row)), indent(row));
  }
  margin_ = least.value_or(0);
  for (Row& row : rows_) {
    const int count = std::min(margin_, indent(row));
    row.cells.erase(row.cells.begin(), row.cells.begin() + count);
    row.kinds.erase(row.kinds.begin(), row.kinds.begin() + count);
  }
}

void Grid::FindDecimalMarks() {
  ForEachRow([&](const Row& row) {
    for (int column = 0; column < row.size(); ++column) {
      if (row.KindAt(column) != CellKind::kText) continue;
      decimal_commas_ |= HasDecimals(row[column], ',');
      decimal_points_ |= HasDecimals(row[column], '.');
    }
    return absl::OkStatus();
  }).IgnoreError();
}

absl::Status Grid::ForEachRow(const Visitor& visit) const {
  if (csv_ != nullptr) return ForEachCsvRow(*csv_, separator_, visit);
  for (const Row& row : rows_) {
    if (absl::Status status = visit(row); !status.ok()) return status;
  }
  return absl::OkStatus();
}

absl::Status Grid::EditRows(
    const std::function<void(std::vector<Row>&)>& edit) {
  std::vector<Row> rows;
  absl::Status status = ForEachRow([&](const Row& row) {
    rows.push_back(row);
    return absl::OkStatus();
  });
  if (!status.ok()) return status;
  edit(rows);
  std::erase_if(rows, [](const Row& row) { return row.CountFilled() == 0; });
  rows_ = std::move(rows);
  csv_ = nullptr;
  FindDecimalMarks();
  return absl::OkStatus();
}

std::vector<Row> Grid::FirstRows(int count) const {
  std::vector<Row> rows;
  ForEachRow([&](const Row& row) {
    rows.push_back(row);
    return std::ssize(rows) < count ? absl::OkStatus() : absl::CancelledError();
  }).IgnoreError();
  return rows;
}

absl::StatusOr<double> Grid::Number(const Row& row, int column,
                                    const std::string& text) const {
  double value = 0;
  // Semicolons come with decimal commas, unless some cell shows otherwise.
  const bool points_may_group =
      row.KindAt(column) == CellKind::kText &&
      (decimal_commas_ || (separator_ == ';' && !decimal_points_));
  if (!absl::StrContains(text, ',') &&
      !(points_may_group && IsGrouped(text, '.')) &&
      absl::SimpleAtod(text, &value))
    return value;
  std::string cell = absl::StrReplaceAll(
      text, {{"\u2212", "-"}, {"\u202f", " "}, {"\u2019", "'"}});
  const size_t last = cell.find_last_of(".,");
  const char mark = last == std::string::npos ? '.' : cell[last];
  const char other = mark == '.' ? ',' : '.';
  // With one mark before three digits, only the other cells can tell.
  bool groups = IsGrouped(cell, mark) && cell.find(mark) != last;
  if (IsGrouped(cell, mark) && !groups) {
    if (decimal_commas_ == decimal_points_ &&
        (decimal_commas_ || (separator_ == ';') == (mark == '.'))) {
      return Error(row.line, column,
                   absl::StrCat(Excerpt(text),
                                " may have decimals or thousands; write it "
                                "without a separator for thousands"));
    }
    groups = mark == ',' ? decimal_points_ : decimal_commas_;
  }
  const size_t whole_end = groups ? cell.size() : std::min(last, cell.size());
  std::string whole = cell.substr(0, whole_end);
  for (const char grouping : {other, ' ', '\'', mark}) {
    if (IsGrouped(whole, grouping)) std::erase(whole, grouping);
  }
  if (whole_end < cell.size())
    absl::StrAppend(&whole, ".", cell.substr(last + 1));
  if (absl::SimpleAtod(whole, &value)) return value;
  return Error(row.line, column,
               "expected a number, but found " + Excerpt(row[column]));
}

std::string Grid::Where(int line, int column) const {
  if (line == 0) return name_;
  if (layout_ == Layout::kSheet && column >= 0)
    return absl::StrCat(name_, ", cell ", ColumnLetters(margin_ + column),
                        line);
  if (layout_ == Layout::kSheet || layout_ == Layout::kFeatures)
    return absl::StrCat(name_, ", ", RowWord(), " ", line);
  if (layout_ == Layout::kWaypoints || column < 0)
    return absl::StrCat(name_, ":", line);
  return absl::StrCat(name_, ":", line, ": column ", column + 1);
}

const char* Grid::RowWord() const {
  if (layout_ == Layout::kFeatures) return "feature";
  return layout_ == Layout::kSheet ? "row" : "line";
}

absl::Status Grid::Error(int line, int column,
                         absl::string_view message) const {
  return absl::InvalidArgumentError(
      absl::StrCat(Where(line, column), ": ", message));
}

void TidyCell(std::string& cell) {
  const auto is_wide = [](char byte) { return (byte & 0x80) != 0; };
  if (std::ranges::any_of(cell, is_wide))
    absl::StrReplaceAll({{"\u00a0", " "}, {"\u200b", ""}}, &cell);
  absl::StripAsciiWhitespace(&cell);
}

std::string StemOf(const std::string& path) {
  return std::filesystem::path(path).stem().string();
}

}  // namespace rondo::client
