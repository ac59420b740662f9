#include "client/grids/csv.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace rondo::client {
namespace {

constexpr absl::string_view kHint = "sep=";
constexpr size_t kBytesSampled = 1 << 20;

// How well `candidate` parts the text into a table: each line that has it
// outside quotes counts, and twice if it has it as often as most lines do.
int ScoreSeparator(absl::string_view text, char candidate) {
  std::map<int, int> lines_by_count;
  int count = 0;
  bool quoted = false;
  for (const char character : text) {
    if (character == '"') quoted = !quoted;
    if (quoted) continue;
    if (character == candidate) ++count;
    if (character == '\n') ++lines_by_count[std::exchange(count, 0)];
  }
  ++lines_by_count[count];
  lines_by_count.erase(0);
  int lines = 0;
  int usual = 0;
  for (const auto& [times, alike] : lines_by_count) {
    lines += alike;
    usual = std::max(usual, alike);
  }
  return lines + usual;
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

char FindSeparator(absl::string_view text) {
  if (absl::StartsWith(text, kHint) && text.size() > kHint.size())
    return text[kHint.size()];
  char best = ',';
  int best_score = 0;
  // Commas may be decimal marks, and bars part lists, so they lose a tie.
  for (const char candidate : {'\t', ';', ',', '|'}) {
    const int score = ScoreSeparator(text.substr(0, kBytesSampled), candidate);
    if (score <= best_score) continue;
    best = candidate;
    best_score = score;
  }
  return best;
}

absl::Status ForEachCsvRow(const Source& source, char separator,
                           const Grid::Visitor& visit) {
  absl::string_view text = source.text;
  const bool hinted = absl::StartsWith(text, kHint);
  Row row = {.line = 1};
  for (int line = 1; !text.empty() || !row.cells.empty();) {
    while (absl::StartsWith(text, " ")) text.remove_prefix(1);
    std::string& cell = row.cells.emplace_back();
    // Programs write ="007" to keep a spreadsheet from dropping the zeros.
    if (absl::StartsWith(text, "=\"")) text.remove_prefix(1);
    if (!TakeQuoted(text, cell))
      return source.Error(row.line, absl::StrCat("column ", row.size(),
                                                 ": a quote is never closed"));
    line += static_cast<int>(std::ranges::count(cell, '\n'));
    const auto* const end = std::ranges::find_if(
        text, [&](char c) { return c == separator || c == '\n'; });
    cell.append(text.begin(), end);
    TidyCell(cell);
    const bool goes_on = end != text.end() && *end == separator;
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

}  // namespace rondo::client
