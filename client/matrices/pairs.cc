#include "client/matrices/pairs.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/matrices/legs.h"
#include "client/tables/headings.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr int kRowsAbovePairs = 10;
constexpr int kMostPlacesInPairs = 10'000;

struct PairsHeader {
  Row row;  // At line 0 if there is none.
  int from = -1;
  int to = -1;
  std::vector<int> values;
};

bool NamesAnEnd(const std::string& heading, const char* names) {
  const std::vector<std::string> words = WordsOf(heading);
  return !words.empty() && IsAmong(words[0], names) &&
         (words.size() == 1 ||
          IsAmong(words[1], "id name stop node location place index"));
}

std::optional<PairsHeader> AsPairsHeader(const Row& row) {
  PairsHeader header = {row};
  for (int column = 0; column < row.size(); ++column) {
    TravelTable hinted;
    LearnMeasure(row[column], hinted);
    const std::string key = MeaningOf(row[column]).key;
    if (NamesAnEnd(row[column], "from origin source src start")) {
      header.from = column;
    } else if (NamesAnEnd(row[column], "to destination dest dst target end")) {
      header.to = column;
    } else if (IsPlaceKey(key) || IsLoadKey(key) || key == "id" ||
               key == "name" || key == "vehicle" ||
               HasWordAmong(row[column], "service max")) {
      return std::nullopt;  // Then "from" and "to" are a window.
    } else if (hinted.holds != TravelTable::Holds::kUnknown ||
               IsAmong(KeyOf(row[column]), "value cost travel")) {
      header.values.push_back(column);
    }
  }
  if (header.from < 0 || header.to < 0 || header.values.empty())
    return std::nullopt;
  return header;
}

std::optional<PairsHeader> FindPairsHeader(const Grid& grid) {
  const std::vector<Row> rows = grid.FirstRows(kRowsAbovePairs);
  for (size_t i = 0; i + 1 < rows.size(); ++i) {
    std::optional<PairsHeader> header =
        rows[i].size() < 50 ? AsPairsHeader(rows[i]) : std::nullopt;
    // A table of breaks has the same headings, and clock times below them.
    if (header && !absl::StrContains(rows[i + 1][header->from], ':'))
      return header;
  }
  return std::nullopt;
}

}  // namespace

bool HasPairsHeader(const Grid& grid) {
  return FindPairsHeader(grid).has_value();
}

bool LooksLikeBarePairs(const Grid& grid, const PlaceIds& ids) {
  const std::vector<Row> rows = grid.FirstRows(kRowsAbovePairs);
  const auto is_pair = [&](const Row& row) {
    return row.CountFilled() == 3 && ids.contains(FoldCase(row[0])) &&
           ids.contains(FoldCase(row[1]));
  };
  // Three rows of three numbers are a square.
  return !rows.empty() && std::ranges::all_of(rows, is_pair) &&
         (rows.size() > 3 || !grid.Number(rows[0], 1).ok());
}

std::vector<TravelTable> ReadPairs(const Grid& grid, Reading& reading) {
  const PairsHeader header = FindPairsHeader(grid).value_or(
      PairsHeader{.from = 0, .to = 1, .values = {2}});
  std::map<std::string, int> places;
  TravelTable::Side side;
  const auto place_of = [&](const std::string& name) {
    const auto [entry, is_new] = places.try_emplace(FoldCase(name), side.size);
    if (is_new) side.names.push_back(name);
    side.size = static_cast<int>(side.names.size());
    return entry->second;
  };
  const auto for_each_leg = [&](const auto& visit) {
    reading.Fail(grid.ForEachRow([&](const Row& row) {
      if (row.line > header.row.line)
        visit(row, place_of(row[header.from]), place_of(row[header.to]));
      return absl::OkStatus();
    }));
  };
  for_each_leg([](const Row& /*row*/, int /*from*/, int /*to*/) {});
  if (side.size > kMostPlacesInPairs)
    reading.Fail(grid.name(), absl::StrCat("has legs between more than ",
                                           kMostPlacesInPairs, " places"));
  if (header.values.size() > 2)
    reading.Fail(grid.Where(header.row.line),
                 "has more than one column of times and one of distances");
  if (!reading.ok()) return {};

  for (int column = 0; column < header.row.size(); ++column) {
    const bool is_read = column == header.from || column == header.to ||
                         std::ranges::count(header.values, column) > 0;
    if (!is_read && !header.row[column].empty())
      reading.Warn(grid.Where(header.row.line, column),
                   Excerpt(header.row[column]) +
                       " is no time and no distance, so it is not read");
  }
  std::vector<TravelTable> tables;
  LegReader legs(grid, reading);
  for (const int column : header.values) {
    TravelTable table = {.name = grid.name(), .from = side, .to = side};
    LearnMeasure(header.row[column], table);
    LearnMeasure(grid.title(), table);
    table.cells.assign(static_cast<size_t>(side.size) * side.size,
                       std::numeric_limits<double>::quiet_NaN());
    for_each_leg([&](const Row& row, int from, int to) {
      const double leg = legs.Read(row, column, table);
      const double earlier = std::exchange(table.At(from, to), leg);
      if (leg < 0 && from != to)
        reading.Fail(
            grid.Where(row.line, column),
            "a leg must not be negative, but is " + Excerpt(row[column]));
      if (!std::isnan(earlier) && earlier != leg)
        reading.Fail(grid.Where(row.line, column),
                     "an earlier row gives this leg another value");
    });
    CompleteLegs(table, reading);
    tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace rondo::client
