#include "client/formats/csv.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace rondo::client {
namespace {

constexpr absl::string_view kHint = "sep=";

// The one that most lines have outside quotes. Commas may be decimal marks, so
// they lose a tie.
char Separator(absl::string_view text) {
  if (absl::StartsWith(text, kHint) && text.size() > kHint.size())
    return text[kHint.size()];
  constexpr absl::string_view kCandidates = "\t;,";
  std::array<int, 3> lines{};
  std::array<bool, 3> seen{};
  bool quoted = false;
  for (const char character : text.substr(0, 1 << 20)) {
    if (character == '"') quoted = !quoted;
    if (quoted) continue;
    if (character == '\n') seen = {};
    const size_t kind = kCandidates.find(character);
    if (kind != absl::string_view::npos && !std::exchange(seen[kind], true))
      ++lines[kind];
  }
  --lines[2];  // A title may have one.
  return lines[0] + lines[1] == 0
             ? ','
             : kCandidates[std::ranges::max_element(lines) - lines.begin()];
}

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

// Takes a quoted cell's text from the start of `text`. False if it never ends.
bool TakeQuoted(absl::string_view& text, std::string& cell) {
  while (absl::StartsWith(text, "\"")) {
    const size_t end = text.find('"', 1);
    if (end == absl::string_view::npos) return false;
    absl::StrAppend(&cell, text.substr(1, end - 1));
    text.remove_prefix(end + 1);
    if (absl::StartsWith(text, "\"")) cell += '"';
  }
  return true;
}

}  // namespace

const std::string& CsvRow::operator[](int column) const {
  static const std::string* const kEmpty = new std::string();
  return column >= 0 && column < std::ssize(cells) ? cells[column] : *kEmpty;
}

Csv::Csv(const Source& source)
    : source_(source), separator_(Separator(source.text)) {
  ForEachRow([&](const CsvRow& row) {
    for (const std::string& cell : row.cells) {
      decimal_commas_ |= HasDecimals(cell, ',');
      decimal_points_ |= HasDecimals(cell, '.');
    }
    return absl::OkStatus();
  }).IgnoreError();
}

absl::Status Csv::ForEachRow(
    const std::function<absl::Status(CsvRow&)>& visit) const {
  absl::string_view text = source_.text;
  const bool hinted = absl::StartsWith(text, kHint);
  CsvRow row = {.line = 1};
  for (int line = 1; !text.empty() || !row.cells.empty();) {
    while (absl::StartsWith(text, " ")) text.remove_prefix(1);
    std::string& cell = row.cells.emplace_back();
    if (!TakeQuoted(text, cell))
      return Error(row, static_cast<int>(row.cells.size()) - 1,
                   "a quote is never closed");
    line += static_cast<int>(std::ranges::count(cell, '\n'));
    const auto* const end = std::ranges::find_if(
        text, [&](char c) { return c == separator_ || c == '\n'; });
    cell.append(text.begin(), end);
    if (absl::StrContains(cell, "\xc2\xa0"))
      absl::StrReplaceAll({{"\xc2\xa0", " "}}, &cell);
    absl::StripAsciiWhitespace(&cell);
    const bool goes_on = end != text.end() && *end == separator_;
    text.remove_prefix(std::min<size_t>(end - text.begin() + 1, text.size()));
    if (goes_on) continue;
    const bool blank = std::ranges::all_of(row.cells, &std::string::empty) ||
                       (hinted && row.line == 1);
    if (absl::Status status = blank ? absl::OkStatus() : visit(row);
        !status.ok())
      return status;
    row.cells.clear();
    row.line = ++line;
  }
  return absl::OkStatus();
}

absl::StatusOr<double> Csv::Number(const CsvRow& row, int column) const {
  const std::string& given = row[column];
  double value = 0;
  // Semicolons come with decimal commas, unless some cell shows otherwise.
  const bool points_may_group =
      decimal_commas_ || (separator_ == ';' && !decimal_points_);
  if (!absl::StrContains(given, ',') &&
      !(points_may_group && IsGrouped(given, '.')) &&
      absl::SimpleAtod(given, &value))
    return value;
  std::string cell = absl::StrReplaceAll(
      given, {{"\xe2\x88\x92", "-"}, {"\xe2\x80\xaf", " "}});
  const size_t last = cell.find_last_of(".,");
  const char mark = last == std::string::npos ? '.' : cell[last];
  const char other = mark == '.' ? ',' : '.';
  // With one mark before three digits, only the other cells can tell.
  bool groups = IsGrouped(cell, mark) && cell.find(mark) != last;
  if (IsGrouped(cell, mark) && !groups) {
    if (decimal_commas_ == decimal_points_ &&
        (decimal_commas_ || (separator_ == ';') == (mark == '.'))) {
      return Error(row, column,
                   absl::StrCat(Excerpt(given),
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
  return Error(row, column, "expected a number, but found " + Excerpt(given));
}

absl::Status Csv::Error(const CsvRow& row, int column,
                        absl::string_view message) const {
  return source_.Error(row.line,
                       absl::StrCat("column ", column + 1, ": ", message));
}

}  // namespace rondo::client
