#include "client/tables/leftovers.h"

#include <algorithm>
#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "client/tables/moments.h"
#include "client/tables/units.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr int kMostLinesNamed = 5;

// Whether the cell says something that no field has taken.
bool IsLeftOver(const Record& record, int index) {
  const Cell cell(record, index);
  const Column& column = cell.column();
  const bool of_other_end = !record.shipment.empty() &&
                            column.end != End::kOnly &&
                            column.end != record.end;
  if (record.used[index] || cell.empty() || of_other_end) return false;
  // A 0 asks for nothing, unless it is a place or a time of day.
  return IsPlaceKey(column.key) || IsMomentKey(column.key) ||
         cell.Peek(cell.text()) != 0.0;
}

// Whether a column that is not known might hold a rule.
bool MightBeARule(const Sheet& sheet, int index) {
  const Column& column = sheet.columns[index];
  const std::string guess = MeaningOf(column.heading).key;
  if (column.sureness == Sureness::kTold || IsAmong(guess, "id name"))
    return false;
  const bool has_figures =
      std::ranges::all_of(sheet.records, [&](const Record& record) {
        const Cell cell(record, index);
        return cell.empty() || cell.Peek(cell.text()) ||
               ReadMoment(cell.text()).value_or(Moment()).minutes ||
               SplitWindow(cell.text());
      });
  if (IsNoteHeading(column.heading))
    return has_figures && SoundsLikeARule(column.heading);
  return has_figures || SoundsLikeARule(column.heading) || !guess.empty();
}

std::string WhyIgnored(const Column& column, RowKind kind,
                       const std::string& problem) {
  const std::string& key = column.key.empty() ? column.lost_key : column.key;
  if (key.empty())
    return "; if it is a rule, name its field with --column HEADING=FIELD";
  if (column.key.empty())
    return ", because another column gives the " + FieldWords(key);
  if (key == "servicetime" && kind == RowKind::kVehicle)
    return "; for a break, dispatch takes a row of the type \"break\"";
  if (IsLoadKey(key) && kind == RowKind::kDepot)
    return ", because a depot has no load and no limit";
  std::vector<std::string> others = ProblemsWith(kind, key);
  const bool has_rule = std::erase(others, problem) > 0 ||
                        (IsLoadKey(key) && problem == "dispatch");
  if (has_rule && IsLoadKey(key) && problem == "dispatch")
    return "; a load counts only beside a capacity of the same unit or name, "
           "and the other way round";
  if (has_rule && !IsLoadKey(key))
    return ", because the other cells or files leave no use for it";
  const std::string rule = absl::StrCat(
      IsPlaceKey(key) ? "place" : FieldWords(key), " for a ", NameOf(kind));
  if (others.empty()) return ", because no problem has a " + rule;
  return absl::StrCat(", because ", problem,
                      has_rule || IsLoadKey(key) ? " has no such " : " has no ",
                      rule, "; ", ListOf(others, 3),
                      others.size() == 1 ? " has" : " have");
}

void WarnOfLeftovers(const Sheet& sheet, int index, Reading& reading) {
  const Column& column = sheet.columns[index];
  const bool is_label = IsAmong(column.key, "id name type order date") ||
                        (column.key.empty() && !MightBeARule(sheet, index));
  std::map<RowKind, std::vector<std::string>> lines;
  for (const Record& record : sheet.records) {
    // A period comes into no output, and so its notes do not either.
    const bool is_carried =
        record.kind != RowKind::kPeriod || IsAmong(column.key, "id name");
    if (!IsLeftOver(record, index) || (is_label && is_carried)) continue;
    std::vector<std::string>& own =
        lines[column.key.empty() ? RowKind::kStop : record.kind];
    if (own.empty() || own.back() != absl::StrCat(record.row.line))
      own.push_back(absl::StrCat(record.row.line));
  }
  for (const auto& [kind, own] : lines) {
    reading.Warn(
        sheet.grid.Where(sheet.header_line, index),
        absl::StrCat(Excerpt(column.heading), " is not used in ",
                     sheet.grid.RowWord(), own.size() > 1 ? "s " : " ",
                     ListOf(own, kMostLinesNamed), ": the plan ignores it",
                     WhyIgnored(column, kind, reading.problem())));
  }
}

// Whether some cell of the column has gone into the request.
bool IsUsed(const Sheet& sheet, int index) {
  return std::ranges::any_of(sheet.records, [&](const Record& record) {
    return record.used[index] && !record.row[index].empty();
  });
}

bool IsFilled(const Sheet& sheet, int index) {
  return std::ranges::any_of(sheet.records, [&](const Record& record) {
    return !record.row[index].empty();
  });
}

TableNote NoteOf(const Sheet& sheet) {
  TableNote note = {.name = sheet.grid.name()};
  std::map<RowKind, int> counts;
  for (const Record& record : sheet.records) ++counts[record.kind];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [kind, count] : counts)
    parts.push_back(
        CountOf(count, kind == RowKind::kVehicle && sheet.Has("count")
                           ? "kind"
                           : NameOf(kind)) +
        (kind == RowKind::kVehicle && sheet.Has("count") ? " of vehicle" : ""));
  note.content = parts.empty() ? "no rows" : ListOf(parts);
  for (int index = 0; index < std::ssize(sheet.columns); ++index) {
    const Column& column = sheet.columns[index];
    if (!IsFilled(sheet, index)) continue;
    note.columns.push_back({column.heading});
    if (!IsUsed(sheet, index)) continue;
    note.columns.back().field = FieldWords(column.key);
    note.columns.back().unit = IsUnit(column.unit) || !IsLoadKey(column.key)
                                   ? column.unit
                                   : column.dimension;
    if (!IsUnit(column.unit) && !IsLoadKey(column.key))
      note.columns.back().unit.clear();
  }
  return note;
}

// The outputs have their own columns for ids, types and windows.
void KeepOwnColumns(const Sheet& sheet, OwnColumns& own) {
  for (int index = 0; index < std::ssize(sheet.columns); ++index) {
    const Column& column = sheet.columns[index];
    const bool is_used = IsUsed(sheet, index);
    const bool is_shown =
        column.key == "id" || (is_used && (column.key.starts_with("window") ||
                                           IsAmong(column.key, "type job")));
    if (is_shown || !IsFilled(sheet, index)) continue;
    const std::string text = column.heading.empty()
                                 ? absl::StrCat("column ", index + 1)
                                 : column.heading;
    const bool is_twin =
        std::count_if(
            sheet.columns.begin(), sheet.columns.begin() + index,
            [&](const Column& other) { return other.heading == text; }) > 0;
    auto found = is_twin ? own.headings.end()
                         : std::ranges::find(own.headings, text,
                                             &OwnColumns::Heading::text);
    if (found == own.headings.end())
      found = own.headings.insert(
          found,
          {text, !is_used, IsPlaceKey(column.key), IsLoadKey(column.key)});
    const size_t position = found - own.headings.begin();
    for (const Record& record : sheet.records) {
      if (record.row[index].empty() || record.kind == RowKind::kPeriod)
        continue;
      std::vector<std::string>* cells = &own.of_stops[record.id];
      if (record.kind == RowKind::kVehicle) cells = &own.of_vehicles[record.id];
      if (record.kind == RowKind::kDepot)
        cells = &own.of_depots[record.location];
      cells->resize(std::max(cells->size(), position + 1));
      (*cells)[position] = record.row[index];
    }
  }
}

}  // namespace

void AccountForCells(const Sheets& sheets, Reading& reading) {
  for (const Sheet& sheet : sheets) {
    if (sheet.grid.name() == "--depot" ||
        (sheet.records.empty() && sheets.size() > 1))
      continue;
    for (int index = 0; index < std::ssize(sheet.columns); ++index)
      WarnOfLeftovers(sheet, index, reading);
    reading.notes().tables.push_back(NoteOf(sheet));
    KeepOwnColumns(sheet, reading.notes().own_columns);
  }
}

}  // namespace rondo::client
