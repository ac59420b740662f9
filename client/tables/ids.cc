#include "client/tables/ids.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

// How well a column suits as the ids: 0 is best, and kNotAnId not at all.
constexpr int kNotAnId = 100;
constexpr int kLastTrustedRank = 2;

int RankAsId(const Column& column, RowKind kind) {
  const bool guessed = column.sureness == Sureness::kGuessed;
  if (column.key == "id")
    return guessed ? 6 : static_cast<int>(column.sureness);
  if (column.key == "name") return guessed ? 8 : 4;
  const bool is_own = (column.key == "vehicle" && kind == RowKind::kVehicle) ||
                      (column.key == "depot" && kind == RowKind::kDepot);
  if (is_own) return KeyOf(column.heading).ends_with("id") ? 3 : 5;
  if (column.key == "order") return 7;
  return kind == RowKind::kVehicle &&
                 IsAmong(KeyOf(column.heading), "driver plate registration")
             ? 9
             : kNotAnId;
}

bool HasRepeats(const Sheet& sheet, int column) {
  std::set<std::pair<RowKind, std::string>> seen;
  return std::ranges::any_of(sheet.records, [&](const Record& record) {
    return !record.row[column].empty() &&
           !seen.emplace(record.kind, record.row[column]).second;
  });
}

// The best column without repeats, or else the best. -1 if there is none.
int ChooseIdColumn(const Sheet& sheet, RowKind kind) {
  int best = -1;
  std::pair best_rank = {true, kNotAnId};
  for (int column = 0; column < std::ssize(sheet.columns); ++column) {
    const int rank = RankAsId(sheet.columns[column], kind);
    if (rank == kNotAnId) continue;
    const bool repeats = rank > 1 && HasRepeats(sheet, column);
    if (repeats && sheet.columns[column].key == "order") continue;
    if (std::pair(repeats, rank) >= best_rank) continue;
    best = column;
    best_rank = {repeats, rank};
  }
  return best;
}

// Leaves one column with the key "id", and at most one with "name".
void SettleIdColumn(Sheet& sheet, RowKind kind) {
  const int chosen = ChooseIdColumn(sheet, kind);
  bool has_name = false;
  for (int index = 0; index < std::ssize(sheet.columns); ++index) {
    Column& column = sheet.columns[index];
    if (index == chosen) {
      // Names and codes may repeat by right, so the choice was only a guess.
      if (RankAsId(column, kind) > kLastTrustedRank)
        column.sureness = Sureness::kGuessed;
      column.key = "id";
    } else if (column.key == "id" ||
               (column.key == "name" && std::exchange(has_name, true))) {
      column.key.clear();
    }
  }
}

}  // namespace

void ReadIds(Sheets& sheets, const std::vector<RowKind>& kinds) {
  std::map<RowKind, int> counts;
  for (size_t i = 0; i < sheets.size(); ++i) {
    SettleIdColumn(sheets[i], kinds[i]);
    for (Record& record : sheets[i].records) {
      const int number = ++counts[record.kind];
      record.id = record["id"].Use();
      if (record.id.empty() && record.kind == RowKind::kVehicle)
        record.id = record["vehicle"].Use();
      if (record.id.empty()) record.id = record["name"].text();
      if (!record.id.empty()) continue;
      record.id = record.kind == RowKind::kStop
                      ? absl::StrCat(number)
                      : absl::StrCat(NameOf(record.kind), "-", number);
    }
  }
}

void CheckIds(Sheets& sheets, Reading& reading) {
  std::map<std::pair<RowKind, std::string>, const Record*> first;
  std::map<std::string, int> last_number;
  bool warned = false;
  for (Record* record : RecordsOf(sheets)) {
    // The breaks of different vehicles may all be called lunch.
    if (record->kind == RowKind::kPeriod || record->kind == RowKind::kBreak)
      continue;
    const Cell cell = (*record)["id"];
    const bool is_trusted =
        cell.exists() && cell.column().sureness <= Sureness::kPlain;
    if (is_trusted && cell.empty() && record->kind == RowKind::kStop &&
        (*record)["name"].empty())
      reading.Fail(cell.Where(), "the id is missing");
    const auto [earlier, is_new] =
        first.try_emplace({record->kind, record->id}, record);
    if (is_new) continue;
    const std::string repeated = record->id;
    if (is_trusted) {
      reading.Fail(cell.Where(),
                   absl::StrCat(Excerpt(repeated), " is there twice; see also ",
                                earlier->second->Where()));
      continue;
    }
    do {
      record->id =
          absl::StrCat(repeated, " (", ++last_number[repeated] + 1, ")");
    } while (!first.try_emplace({record->kind, record->id}, record).second);
    if (std::exchange(warned, true)) continue;
    reading.Warn(
        cell.Where(),
        absl::StrCat(Excerpt(repeated), " is there twice, so this row is ",
                     Excerpt(record->id),
                     "; any other repeats are numbered too"));
  }
}

}  // namespace rondo::client
