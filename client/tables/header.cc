#include "client/tables/header.h"

#include <re2/re2.h>

#include <algorithm>
#include <tuple>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/tables/moments.h"
#include "client/tables/units.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr int kMostRowsAboveHeader = 50;

bool IsFigure(const std::string& cell) {
  return !cell.empty() &&
         cell.find_first_not_of("0123456789.,-:") == std::string::npos;
}

// Whether a cell could belong to a field that the heading only hints at.
bool Suits(const std::string& key, const std::string& text) {
  static const LazyRE2 kNumber = {
      R"([^\w]{0,3}\d[\d.,:' |]*(\pL{1,8}\d?|[^\w]{0,3}))"};
  static const LazyRE2 kPair = {R"(\d\.\d+\D+\d+\.\d)"};
  if (key == "coordinates") return RE2::PartialMatch(text, *kPair);
  if (key == "date") return ReadMoment(text).value_or(Moment()).day.has_value();
  if (key == "window")
    return SplitWindow(text.substr(0, text.find_first_of("|;"))).has_value() ||
           SplitWindow(text.substr(0, text.find(','))).has_value();
  if (IsAmong(key, "id name vehicle type depot order skills")) return true;
  return RE2::FullMatch(text, *kNumber) || ReadMoment(text) ||
         ReadDuration(text);
}

// A guess stands if the cells bear it out. A typing error among them must not
// turn the column into a note, so half of them are enough.
void CheckGuesses(Sheet& sheet) {
  constexpr int kCellsSampled = 50;
  for (int column = 0; column < std::ssize(sheet.columns); ++column) {
    Column& own = sheet.columns[column];
    if (own.sureness != Sureness::kGuessed && own.key != "date") continue;
    int filled = 0;
    int suited = 0;
    for (const Record& record : sheet.records) {
      const Cell cell(record, column);
      if (cell.empty()) continue;
      suited += static_cast<int>(Suits(own.key, cell.text()));
      if (++filled == kCellsSampled) break;
    }
    if (2 * suited >= filled || own.sureness == Sureness::kTold) continue;
    own.key = KeyOf(own.heading) == "location" ? "name" : "";
  }
}

// "Delivery address" and "delivery_lat" are plain columns, unless the table has
// coordinates for both ends.
void SettleEnds(Sheet& sheet) {
  const auto has_place = [&](End end) {
    return std::ranges::any_of(sheet.columns, [&](const Column& column) {
      return column.end == end && IsPlaceKey(column.key);
    });
  };
  if (has_place(End::kSecond) &&
      (has_place(End::kFirst) || has_place(End::kOnly)))
    return;
  for (Column& column : sheet.columns) column.end = End::kOnly;
}

// What a heading means if a surer column has its usual field.
std::string SecondMeaning(const Column& column) {
  const std::string name = KeyOf(column.heading);
  if (IsAmong(name, "start from")) return "startplace";
  if (IsAmong(name, "end to")) return "endplace";
  return column.key == "windowend" && IsAmong(name, "due duedate deadline")
             ? "softdue"
             : "";
}

// Leaves each field to its surest column. Ids and names are settled later.
void SettleRivals(Sheet& sheet, Reading& reading) {
  std::vector<int> order(sheet.columns.size());
  for (int i = 0; i < std::ssize(order); ++i) order[i] = i;
  std::ranges::stable_sort(
      order, {}, [&](int column) { return sheet.columns[column].sureness; });
  std::map<std::tuple<std::string, End, std::string>, int> owners;
  for (const int index : order) {
    Column& column = sheet.columns[index];
    if (column.key.empty() || column.key == "id" || column.key == "name")
      continue;
    const auto [owner, is_first] =
        owners.try_emplace({column.key, column.end, column.dimension}, index);
    if (is_first) continue;
    const Column& rival = sheet.columns[owner->second];
    const bool as_sure = rival.sureness == column.sureness;
    if (as_sure &&
        (column.sureness <= Sureness::kPlain || IsPlaceKey(column.key))) {
      reading.Fail(
          sheet.grid.Where(sheet.header_line, index),
          absl::StrCat(
              Excerpt(column.heading), " means the same as ",
              Excerpt(rival.heading),
              "; rename one of them, or choose with --column HEADING=FIELD"));
    }
    column.lost_key = column.key;
    column.key = SecondMeaning(column);
  }
}

// Some tables have their units in a row of their own, below the headings.
bool TakeUnits(const Row& row, Sheet& sheet) {
  const auto is_unit = [](const std::string& cell) {
    return IsUnit(KeyOf(cell));
  };
  const auto is_other = [&](const std::string& cell) {
    return !is_unit(cell) && !KeyOf(cell).empty() &&
           !IsAmong(KeyOf(cell), "deg degrees °");
  };
  if (std::ranges::any_of(row.cells, is_other) ||
      std::ranges::none_of(row.cells, is_unit) || is_unit(row[0]))
    return false;
  for (int column = 0; column < std::ssize(sheet.columns); ++column) {
    Column& own = sheet.columns[column];
    if (!is_unit(row[column])) continue;
    own.unit = KeyOf(row[column]);
    if (IsLoadKey(own.key) && own.dimension.empty())
      own.dimension = DimensionOf(own.unit);
  }
  return true;
}

void CheckFormulas(const Sheet& sheet, Reading& reading) {
  for (const Record& record : sheet.records) {
    for (int column = 0; column < std::ssize(sheet.columns); ++column) {
      if (record.row.KindAt(column) != CellKind::kBroken ||
          sheet.columns[column].key.empty())
        continue;
      const std::string& text = record.row[column];
      reading.Fail(
          Cell(record, column).Where(),
          text.starts_with('=')
              ? absl::StrCat("the formula ", Excerpt(text),
                             " has no saved value; open the workbook in a "
                             "spreadsheet program and save it")
              : absl::StrCat("its formula gives the error ", Excerpt(text)));
    }
  }
}

}  // namespace

absl::StatusOr<HeaderReader> HeaderReader::For(
    const google::protobuf::Descriptor& problem,
    const std::vector<std::string>& told) {
  HeaderReader reader;
  reader.weight_is_load_ = ListFor(problem, RowKind::kStop)
                               ->message_type()
                               ->FindFieldByName("weight") == nullptr;
  for (const std::string& pair : told) {
    const size_t sign = pair.rfind('=');
    const std::string field =
        sign == std::string::npos ? "" : pair.substr(sign + 1);
    Meaning meaning = MeaningOf(field, reader.weight_is_load_);
    if (meaning.key.empty() && !IsAmong(KeyOf(field), "note notes")) {
      return absl::InvalidArgumentError(absl::StrCat(
          "--column ", Excerpt(pair),
          ": must be HEADING=FIELD, with a field such as id, latitude, demand, "
          "\"service time (min)\", earliest or note"));
    }
    meaning.sureness = Sureness::kTold;
    std::string heading = pair.substr(0, sign);
    TidyCell(heading);
    // The heading's own unit holds, unless the flag gives another.
    if (meaning.unit.empty()) meaning.unit = MeaningOf(heading).unit;
    if (meaning.dimension.empty() && IsLoadKey(meaning.key) &&
        IsUnit(meaning.unit))
      meaning.dimension = DimensionOf(meaning.unit);
    reader.told_[FoldCase(heading)] = meaning;
  }
  return reader;
}

Meaning HeaderReader::Interpret(const std::string& heading) const {
  constexpr size_t kLongestHeading = 200;
  const auto told = told_.empty() ? told_.end() : told_.find(FoldCase(heading));
  if (told != told_.end()) return told->second;
  return heading.size() <= kLongestHeading
             ? MeaningOf(PlainLetters(heading), weight_is_load_)
             : Meaning();
}

std::optional<int> HeaderReader::FindHeader(const Grid& grid,
                                            bool beside_others) const {
  std::optional<int> best;
  int most = 0;
  const std::vector<Row> rows = grid.FirstRows(kMostRowsAboveHeader);
  for (const Row& row : rows) {
    std::set<std::string> keys;
    for (const std::string& cell : row.cells) {
      if (!IsFigure(cell)) keys.insert(Interpret(cell).key);
    }
    keys.erase("");
    // A table of ids alone goes with a matrix. Any title has a single cell too,
    // and a row of data can have words such as "depot".
    const bool has_ids =
        KeyOf(row[0]) == "id" ||
        (beside_others && IsAmong(Interpret(row[0]).key, "id name vehicle") &&
         !absl::StrContains(row[0], ':'));
    const int known = static_cast<int>(keys.size());
    const bool is_fleet =
        beside_others && keys.contains("capacity") && row.CountFilled() > 1;
    const bool has_numbers = std::ranges::any_of(row.cells, IsFigure);
    const int score = known >= 2 || has_ids || is_fleet
                          ? 2 * known - static_cast<int>(has_numbers)
                          : 0;
    // Below the first rows of data, no later row can be the header.
    if (score > most) {
      best = row.line;
      most = score;
    } else if (best && most >= 4 && has_numbers) {
      break;
    }
  }
  return best;
}

void HeaderReader::Read(int line, Sheet& sheet, Reading& reading) {
  sheet.header_line = line;
  std::vector<std::string> headings;
  Row above;
  reading.Fail(sheet.grid.ForEachRow([&](const Row& row) {
    if (row.line == line && headings.empty()) {
      headings = row.cells;
      for (int column = 0; column < row.size(); ++column) {
        // A header of two rows has some headings in the upper one alone.
        const bool is_above = row[column].empty() && above.line == line - 1 &&
                              above.CountFilled() > 1;
        const std::string& heading = (is_above ? above : row)[column];
        sheet.columns.push_back({Interpret(heading), heading});
        found_.insert(FoldCase(heading));
      }
    } else if (headings.empty()) {
      above = row;
      if (row.CountFilled() > 1 && std::ranges::any_of(row.cells, IsFigure))
        reading.Warn(sheet.grid.Where(row.line),
                     "stands above the header, so its values are not read");
    } else if (row.cells != headings &&
               !(sheet.records.empty() && TakeUnits(row, sheet))) {
      AddRecord(row, sheet, reading);
    }
    return absl::OkStatus();
  }));
  for (Record& record : sheet.records) record.used.resize(sheet.columns.size());
  CheckGuesses(sheet);
  SettleEnds(sheet);
  SettleRivals(sheet, reading);
  CheckFormulas(sheet, reading);
}

void HeaderReader::AddRecord(const Row& row, Sheet& sheet, Reading& reading) {
  for (auto column = static_cast<int>(sheet.columns.size());
       column < row.size(); ++column) {
    if (row[column].empty()) continue;
    // In a workbook it can only be a remark in the margin.
    if (sheet.grid.layout() != Grid::Layout::kCsv) {
      sheet.columns.resize(column + 1);
      continue;
    }
    return reading.Fail(
        sheet.grid.Where(row.line, column),
        "has no heading; is a comma in this row missing its quotes?");
  }
  sheet.records.push_back({.sheet = &sheet, .row = row});
}

void HeaderReader::CheckAllFound(Reading& reading) const {
  for (const auto& [heading, meaning] : told_) {
    if (!found_.contains(heading))
      reading.Fail("--column", "no table has the heading " + Excerpt(heading));
  }
}

}  // namespace rondo::client
