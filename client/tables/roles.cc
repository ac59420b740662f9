#include "client/tables/roles.h"

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/tables/ids.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

using google::protobuf::Descriptor;

// What the rows of each kind are called: in a `type` cell, and in the name of a
// file or a sheet.
struct KindNames {
  RowKind kind;
  const char* types;
  const char* tables;
};

constexpr auto kKindNames = std::to_array<KindNames>({
    {RowKind::kStop,
     "stop customer site component client job task order visit service "
     "delivery drop dropoff pickup collection",
     "stops customers sites components clients jobs tasks orders deliveries "
     "shipments addresses"},
    {RowKind::kBreak, "break", "breaks break"},
    {RowKind::kVehicle,
     "vehicle inspector server van truck lorry car bike driver",
     "fleet vehicles vehicle vans trucks drivers inspectors servers"},
    {RowKind::kDepot, "depot", "depots depot warehouses warehouse hubs"},
    {RowKind::kReload, "reload", "reloads"},
    {RowKind::kFacility, "facility", "facilities"},
    {RowKind::kPeriod, "period", "periods"},
});

// These stand for the depot only where nothing is called one.
constexpr const char* kOtherDepotNames =
    "depot warehouse hub dc base home start origin distributioncenter "
    "distributioncentre";

bool HasAnyOf(const Sheet& sheet, const char* keys) {
  return std::ranges::any_of(sheet.columns, [&](const Column& column) {
    return IsAmong(column.key, keys);
  });
}

// What the rows of a table are if they have no type, where there are several.
std::optional<RowKind> KindByNameOrColumns(const Sheet& sheet) {
  for (const KindNames& names : kKindNames) {
    if (HasWordAmong(sheet.grid.title(), names.tables)) return names.kind;
  }
  if (HasAnyOf(
          sheet,
          "demand delivery pickup profit workload frequency order penalty"))
    return RowKind::kStop;
  if (HasAnyOf(sheet,
               "capacity count workloadlimit speed startsanywhere fixedcost "
               "costperdistance costpertime maxduration "
               "maxdistance maxstops maxdriving maxdrivingperday "
               "maxdrivingtotal maxdurationperday startplace") ||
      (sheet.Has("vehicle") && !HasAnyOf(sheet, "id name")))
    return RowKind::kVehicle;
  return std::nullopt;
}

std::vector<RowKind> KindsOfSheets(const Descriptor& problem,
                                   const Sheets& sheets,
                                   const Reading& reading) {
  if (sheets.size() == 1) return {RowKind::kStop};
  std::vector<std::optional<RowKind>> found;
  for (const Sheet& sheet : sheets) found.push_back(KindByNameOrColumns(sheet));
  const auto has = [&](RowKind kind) {
    return std::ranges::count(found, std::optional(kind)) > 0;
  };
  // If none seems to have the stops, the first that could have them does.
  if (!has(RowKind::kStop)) {
    auto open = std::ranges::find(found, std::optional<RowKind>());
    if (open == found.end())
      open = std::ranges::find(found, std::optional(RowKind::kDepot));
    *(open != found.end() ? open : found.begin()) = RowKind::kStop;
  }
  std::vector<RowKind> kinds;
  for (size_t i = 0; i < sheets.size(); ++i) {
    // Of two tables that say nothing of themselves, the second is the fleet.
    const bool is_placed =
        HasAnyOf(sheets[i], "latitude x position coordinates servicetime");
    const bool is_fleet =
        !has(RowKind::kVehicle) &&
        ListFor(problem, RowKind::kVehicle) != nullptr &&
        (!is_placed || (sheets.size() == 2 && !reading.is_dispatch() &&
                        !sheets[i].Has("servicetime")));
    kinds.push_back(
        found[i].value_or(is_fleet ? RowKind::kVehicle : RowKind::kStop));
  }
  return kinds;
}

// A workbook may list products or drivers too, with nothing but their names.
bool IsBesideThePoint(const Sheet& sheet, RowKind kind, bool has_rival) {
  const bool has_only_labels =
      std::ranges::all_of(sheet.columns, [](const Column& column) {
        return column.key.empty() ||
               IsAmong(column.key, "id name type vehicle");
      });
  if (sheet.grid.layout() != Grid::Layout::kSheet || !has_only_labels ||
      kind != RowKind::kVehicle)
    return false;
  return !KindByNameOrColumns(sheet) ||
         (has_rival && HasWordAmong(sheet.grid.title(), "drivers"));
}

bool SaysYes(const std::string& text) {
  return IsAmong(KeyOf(text), "yes y true 1 x");
}

// A `depot` column says either which row is the depot, or names each row's own.
bool FlagsDepots(const Sheet& sheet) {
  return sheet.Has("depot") &&
         std::ranges::all_of(sheet.records,
                             [](const Record& record) {
                               const std::string& text = record["depot"].text();
                               return text.empty() || SaysYes(text) ||
                                      IsAmong(KeyOf(text), "no n false 0");
                             }) &&
         std::ranges::count_if(sheet.records, [](const Record& record) {
           return SaysYes(record["depot"].text());
         }) < std::ssize(sheet.records);
}

void ReadTypes(RowKind usual, bool has_table_of_depots, Sheet& sheet) {
  const bool flags_depots =
      usual == RowKind::kStop && !has_table_of_depots && FlagsDepots(sheet);
  for (Record& record : sheet.records) {
    record.kind = usual;
    const Cell type = record["type"];
    const std::string word = KeyOf(type.text());
    for (const KindNames& names : kKindNames) {
      // In a table of vehicles or depots, a type such as "delivery" is a note.
      const bool may_be =
          usual == RowKind::kStop ||
          (names.kind != RowKind::kStop && names.kind != RowKind::kFacility);
      // A row with goods and the type "truck" is a stop that needs one.
      const bool needs_one =
          names.kind == RowKind::kVehicle && word != "vehicle" &&
          (!record["demand"].empty() || !record["delivery"].empty());
      if (!may_be || needs_one || !IsAmong(word, names.types)) continue;
      record.kind = names.kind;
      type.Use();
    }
    if (IsAmong(word, "pickup collection"))
      record.direction = Direction::kPickup;
    if (IsAmong(word, "delivery drop dropoff"))
      record.direction = Direction::kDelivery;
    if (flags_depots && SaysYes(record["depot"].Use()))
      record.kind = RowKind::kDepot;
  }
}

// A last row called "Total" has sums, unless it is somewhere like the others.
void DropTotals(Sheet& sheet, Reading& reading) {
  if (sheet.records.size() < 2) return;
  const Record& last = sheet.records.back();
  if (!IsCalledTotal(last.row) || last.row.CountFilled() < 2) return;
  for (const char* key : {"latitude", "x", "position"}) {
    double sum = 0;
    for (const Record& record : sheet.records)
      sum += record[key].Peek(record[key].text()).value_or(0);
    const double own = last[key].Peek(last[key].text()).value_or(sum / 2);
    constexpr double kRounding = 0.01;
    if (std::abs(sum - 2 * own) > kRounding) return;
  }
  if (!last["coordinates"].empty()) return;
  reading.Warn(last.Where(), "is taken for a row of totals, and is not read");
  sheet.records.pop_back();
}

// False if the text is no pair of coordinates.
bool AddDepotAt(const std::string& text, Sheets& sheets) {
  static const LazyRE2 kPair = {
      R"(\s*([-+]?[\d.]+)\s*[,; ]\s*([-+]?[\d.]+)\s*)"};
  Row row = {.cells = {"depot", "", ""},
             .kinds = {CellKind::kText, CellKind::kNumber, CellKind::kNumber}};
  if (!RE2::FullMatch(text, *kPair, &row.cells[1], &row.cells[2])) return false;
  const bool is_plane =
      std::ranges::none_of(sheets,
                           [](const Sheet& sheet) {
                             return HasAnyOf(sheet, "latitude coordinates");
                           }) &&
      sheets.front().Has("x");
  Sheet& sheet =
      sheets.emplace_front(Grid("--depot", "", Grid::Layout::kCsv, {}));
  for (const char* key :
       {"id", is_plane ? "x" : "latitude", is_plane ? "y" : "longitude"})
    sheet.columns.push_back({{.key = key}, key});
  sheet.records.push_back({.sheet = &sheet,
                           .row = row,
                           .kind = RowKind::kDepot,
                           .id = "depot",
                           .used = {true, false, false}});
  return true;
}

// Makes a depot of each stop that `is_depot`. Returns whether there was any.
bool Promote(Sheets& sheets,
             const std::function<bool(const Record&)>& is_depot) {
  bool any = false;
  for (Record* record : RecordsOf(sheets)) {
    if ((record->kind != RowKind::kStop && record->kind != RowKind::kDepot) ||
        !is_depot(*record))
      continue;
    record->kind = RowKind::kDepot;
    any = true;
  }
  return any;
}

void FindNamedDepot(const std::string& name, Sheets& sheets, Reading& reading) {
  const std::string folded = FoldCase(name);
  if (Promote(sheets,
              [&](const Record& record) { return record.id == name; }) ||
      Promote(sheets,
              [&](const Record& record) {
                return FoldCase(record.id) == folded ||
                       FoldCase(record["name"].text()) == folded;
              }) ||
      AddDepotAt(name, sheets))
    return;
  reading.Fail(
      "--depot",
      absl::StrCat("no row of ", sheets.front().grid.name(),
                   " has the id or the name ", Excerpt(name),
                   "; give one of its ids, or coordinates as LAT,LON"));
}

void GuessDepot(Sheets& sheets, Reading& reading) {
  const auto by_type = [](const Record& record) {
    const bool found = IsAmong(KeyOf(record["type"].text()), kOtherDepotNames);
    if (found) record["type"].Use();
    return found;
  };
  const auto by_name = [](const Record& record) {
    return std::ranges::any_of(std::array{record.id, record["name"].text()},
                               [](const std::string& label) {
                                 return IsAmong(KeyOf(label),
                                                kOtherDepotNames) ||
                                        HasWordAmong(label, "depot warehouse");
                               });
  };
  const std::vector<Record*> stops = RecordsOf(sheets, RowKind::kStop);
  const auto named = std::ranges::count_if(
      stops, [&](const Record* stop) { return by_name(*stop); });
  // A name is weak evidence: a shop may be called Office Depot.
  if (Promote(sheets, by_type) || named != 1 || !Promote(sheets, by_name))
    return;
  const Record& depot = *RecordsOf(sheets, RowKind::kDepot).front();
  reading.Warn(
      depot.Where(),
      absl::StrCat(Excerpt(depot.id),
                   " is taken for the depot; name another with --depot"));
}

void FindDepots(const Descriptor& problem, Sheets& sheets, Reading& reading) {
  const bool needs_depot = problem.FindFieldByName("depot") != nullptr;
  if (!needs_depot && ListFor(problem, RowKind::kVehicle) == nullptr) {
    // The depot of a table that was made for another problem is a site here.
    for (Record* record : RecordsOf(sheets, RowKind::kDepot))
      record->kind = RowKind::kStop;
    return;
  }
  if (const std::optional<std::string> name =
          std::exchange(reading.flags().depot, {})) {
    FindNamedDepot(*name, sheets, reading);
  } else {
    Promote(sheets,
            [](const Record& record) { return KeyOf(record.id) == "depot"; });
    const bool may_guess = needs_depot ||
                           RecordsOf(sheets, RowKind::kVehicle).empty() ||
                           reading.is_dispatch();
    if (RecordsOf(sheets, RowKind::kDepot).empty() && may_guess)
      GuessDepot(sheets, reading);
  }
  const std::vector<Record*> depots = RecordsOf(sheets, RowKind::kDepot);
  if (depots.empty() && needs_depot && reading.ok())
    reading.Fail(sheets.front().grid.name(), kNoDepot);
  if (depots.size() > 1 && !reading.is_dispatch())
    reading.Fail(depots[1]->Where(),
                 absl::StrCat("is a second depot, but ", reading.problem(),
                              " has one; dispatch can have several"));
}

void CheckKinds(const Descriptor& problem, Sheets& sheets, Reading& reading) {
  std::set<std::string> unknown;
  const Record* first_unknown = nullptr;
  for (const Record* record : RecordsOf(sheets)) {
    const RowKind kind = record->kind;
    const bool of_dispatch =
        kind == RowKind::kBreak || kind == RowKind::kReload;
    if (of_dispatch
            ? !reading.is_dispatch()
            : kind != RowKind::kDepot && ListFor(problem, kind) == nullptr) {
      const std::map<RowKind, const char*> owners = {
          {RowKind::kFacility, "periodic"}, {RowKind::kPeriod, "inspection"}};
      reading.Fail(
          record->Where(),
          absl::StrCat("is a ", NameOf(kind), ", which ", reading.problem(),
                       " does not have; ",
                       owners.contains(kind) ? owners.at(kind) : "dispatch",
                       " does"));
    }
    const Cell type = (*record)["type"];
    if (kind != RowKind::kStop || type.empty() ||
        IsAmong(KeyOf(type.text()), kKindNames.front().types))
      continue;
    unknown.insert(Excerpt(type.text()));
    if (first_unknown == nullptr) first_unknown = record;
  }
  if (first_unknown == nullptr) return;
  reading.Warn((*first_unknown)["type"].Where(),
               absl::StrCat("rows of the type ",
                            ListOf({unknown.begin(), unknown.end()}, 4),
                            " are taken for stops"));
}

// A stop with coordinates for a pickup and for a delivery is a shipment.
void SplitShipments(Sheet& sheet, Reading& reading) {
  const auto has_place = [](const Record& record, End end) {
    return std::ranges::any_of(
        std::array{"latitude", "x", "position", "coordinates"},
        [&](const char* key) { return !record.At(key, end).empty(); });
  };
  if (std::ranges::count(sheet.columns, End::kSecond, &Column::end) == 0)
    return;
  std::deque<Record> records;
  for (Record& record : sheet.records) {
    const bool has_first = has_place(record, End::kFirst);
    record.end = has_first ? End::kFirst : End::kSecond;
    if (record.kind == RowKind::kStop)
      record.direction = has_first ? Direction::kPickup : Direction::kDelivery;
    records.push_back(record);
    if (record.kind != RowKind::kStop || !has_first ||
        !has_place(record, End::kSecond))
      continue;
    if (!reading.is_dispatch())
      return reading.Fail(
          record.Where(),
          absl::StrCat("has two places, but ", reading.problem(),
                       " has no shipments; dispatch does"));
    records.back().shipment = record.id;
    Record delivery = records.back();
    records.back().id += " pickup";
    delivery.id += " delivery";
    delivery.end = End::kSecond;
    delivery.direction = Direction::kDelivery;
    records.push_back(std::move(delivery));
  }
  sheet.records = std::move(records);
}

}  // namespace

bool IsCalledTotal(const Row& row) {
  const auto first = std::ranges::find_if_not(row.cells, &std::string::empty);
  return first != row.cells.end() &&
         IsAmong(KeyOf(*first), "total totals sum grandtotal subtotal");
}

void AssignRoles(const Descriptor& problem, Sheets& sheets, Reading& reading) {
  const std::vector<RowKind> kinds = KindsOfSheets(problem, sheets, reading);
  for (Sheet& sheet : sheets) DropTotals(sheet, reading);
  for (size_t i = 0; i < sheets.size(); ++i) {
    const bool has_table_of_depots =
        std::ranges::count(kinds, RowKind::kDepot) > 0;
    if (IsBesideThePoint(sheets[i], kinds[i],
                         std::ranges::count(kinds, kinds[i]) > 1)) {
      reading.Warn(sheets[i].grid.name(),
                   "is not read, since it has no places and no rules; if it is "
                   "the fleet, call it Vehicles");
      sheets[i].records.clear();
    }
    ReadTypes(kinds[i], has_table_of_depots, sheets[i]);
  }
  ReadIds(sheets, kinds);
  FindDepots(problem, sheets, reading);
  CheckKinds(problem, sheets, reading);
  CheckIds(sheets, reading);
  for (Sheet& sheet : sheets) SplitShipments(sheet, reading);
}

}  // namespace rondo::client
