#include "client/tables/tables.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/tsplib.h"
#include "client/grids/csv.h"
#include "client/grids/grids.h"
#include "client/grids/points.h"
#include "client/matrices/pairs.h"
#include "client/matrices/replies.h"
#include "client/matrices/square.h"
#include "client/tables/dispatch_day.h"
#include "client/tables/dispatch_fleet.h"
#include "client/tables/header.h"
#include "client/tables/leftovers.h"
#include "client/tables/one_depot.h"
#include "client/tables/roles.h"
#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

constexpr int kMostLoadDimensions = 32;

// The header comes early, and the file may be a large table of numbers.
Source HeadOf(const Source& source) {
  constexpr size_t kBytes = 4000;
  return {source.name, source.text.substr(0, source.text.find('\n', kBytes))};
}

// The files, sorted by what they hold.
struct Contents {
  Sheets sheets;
  std::vector<Grid> matrices;
  std::vector<const Source*> replies;
};

void SortGrid(Grid grid, bool is_alone, HeaderReader& headers,
              Contents& contents, Reading& reading) {
  const bool is_sheet = grid.layout() == Grid::Layout::kSheet;
  const bool has_points = !is_sheet && grid.layout() != Grid::Layout::kCsv;
  const bool is_matrix = !has_points && ((!is_alone && HasPairsHeader(grid)) ||
                                         HasNamesOnBothSides(grid));
  constexpr int kNoHeader = -1;
  int header = 0;  // That of a list of points is on no line of its file.
  if (!has_points)
    header = is_matrix
                 ? kNoHeader
                 : headers.FindHeader(grid, !is_alone).value_or(kNoHeader);
  // A workbook may have sheets for people alone, such as instructions.
  const bool is_aside =
      is_sheet && !is_alone &&
      IsAmong(KeyOf(grid.title()),
              "readme instructions help about notes info summary");
  if (header != kNoHeader && !is_aside) {
    headers.Read(header, contents.sheets.emplace_back(std::move(grid)),
                 reading);
  } else if (is_aside || (is_sheet && !is_matrix && !IsMostlyNumbers(grid))) {
    reading.Warn(
        grid.name(),
        "is not read, since it is no table of stops, vehicles or travel");
  } else {
    contents.matrices.push_back(std::move(grid));
  }
}

// A matrix without a table has the places as the names of its rows.
void AddPlacesOf(const Grid& matrix, HeaderReader& headers, Contents& contents,
                 Reading& reading) {
  std::vector<Row> rows = {{.cells = {"id"}}};
  bool is_below_names = false;
  reading.Fail(matrix.ForEachRow([&](const Row& row) {
    if (is_below_names) rows.push_back({row.line, {row[0]}});
    is_below_names |= row.CountFilled() > 1;
    return absl::OkStatus();
  }));
  headers.Read(0,
               contents.sheets.emplace_back(Grid(
                   matrix.name(), "", Grid::Layout::kCsv, std::move(rows))),
               reading);
}

void SortFiles(const ProblemType& type, const std::vector<Source>& sources,
               Contents& contents, Reading& reading) {
  absl::StatusOr<HeaderReader> headers = HeaderReader::For(
      type.problem(), std::exchange(reading.flags().columns, {}));
  if (!headers.ok()) return reading.Fail(headers.status());
  for (const Source& source : sources) {
    if (LooksLikeJson(source) && !LooksLikePoints(source)) {
      contents.replies.push_back(&source);
      continue;
    }
    absl::StatusOr<std::vector<Grid>> grids =
        ReadGrids(source, reading.notes().warnings);
    if (!grids.ok()) return reading.Fail(grids.status());
    for (Grid& grid : *grids) {
      if (reading.flags().amend) reading.Fail(reading.flags().amend(grid));
      SortGrid(std::move(grid), sources.size() == 1 && grids->size() == 1,
               *headers, contents, reading);
    }
  }
  if (contents.sheets.empty() && !contents.matrices.empty() &&
      HasNamesOnBothSides(contents.matrices.front()))
    AddPlacesOf(contents.matrices.front(), *headers, contents, reading);
  if (contents.sheets.empty()) {
    return reading.Fail(sources.front().name,
                        "has no header that Rondo knows. A table needs a row "
                        "of headings above its stops, such as id, latitude and "
                        "longitude; --column HEADING=FIELD explains others");
  }
  headers->CheckAllFound(reading);
}

std::vector<TravelTable> ReadTravelTables(Contents& contents,
                                          Reading& reading) {
  PlaceIds ids;
  for (const Record* record : RecordsOf(contents.sheets)) {
    const RowKind kind = record->kind;
    if (kind != RowKind::kVehicle && kind != RowKind::kBreak &&
        kind != RowKind::kPeriod && !contents.matrices.empty())
      ids.insert(FoldCase(record->id));
  }
  std::vector<TravelTable> tables;
  for (const Grid& grid : contents.matrices) {
    if (HasPairsHeader(grid) || LooksLikeBarePairs(grid, ids)) {
      std::ranges::move(ReadPairs(grid, reading), std::back_inserter(tables));
    } else {
      tables.push_back(ReadSquare(grid, ids, reading));
    }
  }
  for (const Source* reply : contents.replies)
    std::ranges::move(ReadRouterReply(*reply, reading),
                      std::back_inserter(tables));
  return tables;
}

// In `periodic` each day has its own times. One long route over several dates
// is still one day, unless a column or --set says that there are more.
bool IsPlannedByDay(const Sheets& sheets, const TimeStyle& style,
                    Reading& reading) {
  const auto sets_days = [](const std::string& setting) {
    return absl::StartsWithIgnoreCase(setting, "days=") && setting != "days=1";
  };
  return reading.problem() == "periodic" && !style.days.empty() &&
         (std::ranges::any_of(reading.flags().settings, sets_days) ||
          std::ranges::any_of(
              sheets, [](const Sheet& sheet) { return sheet.Has("date"); }));
}

int MostDimensionsOf(const google::protobuf::Descriptor& problem) {
  const auto* const fleet = ListFor(problem, RowKind::kVehicle);
  const auto* const capacity =
      fleet != nullptr ? fleet->message_type()->FindFieldByName("capacity")
                       : nullptr;
  if (capacity == nullptr) return 0;
  return capacity->is_repeated() ? kMostLoadDimensions : 1;
}

void NoteUnits(Notes& notes) {
  const v1::Notation& shown = notes.notation;
  if (shown.time_unit() == v1::TIME_UNIT_UNSPECIFIED) return;
  const std::string unit = WordsOf(v1::TimeUnit_Name(shown.time_unit())).back();
  notes.remarks.insert(
      notes.remarks.begin(),
      notation::ShowsClock(shown)
          ? "clock times, and durations in minutes where no unit is given"
          : "times in " + unit);
}

// On roads, a vehicle's profile names the router for it, such as "bike".
void AddProfiles(v1::DispatchProblem& day) {
  std::set<std::string> names;
  for (const auto& vehicle : day.vehicles()) {
    if (!day.travel().has_roads() || vehicle.profile().empty() ||
        !names.insert(vehicle.profile()).second)
      continue;
    auto& profile = *day.add_profiles();
    profile.set_id(vehicle.profile());
    *profile.mutable_travel() = day.travel();
    profile.mutable_travel()->mutable_roads()->set_router(vehicle.profile());
  }
}

void FillProblem(Contents& contents, std::vector<TravelTable> tables,
                 Message& problem, Reading& reading) {
  Sheets& sheets = contents.sheets;
  const bool has_travel =
      problem.GetDescriptor()->FindFieldByName("travel") != nullptr;
  if (!has_travel && !tables.empty())
    return reading.Fail(
        tables.front().name,
        "has no header, and " + reading.problem() + " takes no travel matrix");
  const std::optional<double> speed = reading.flags().speed;
  Places places(sheets, std::move(tables), reading);
  if (!has_travel) reading.flags().speed = speed;
  FindBaseColumns(sheets);
  TimeStyle style =
      FindTimeStyle(sheets, has_travel ? &places : nullptr, reading);
  if (!reading.ok()) return;
  const bool by_day = IsPlannedByDay(sheets, style, reading);
  Clock clock(std::move(style), by_day, reading);
  const int most_dimensions = MostDimensionsOf(*problem.GetDescriptor());
  Loads loads(sheets, most_dimensions, reading);
  if (most_dimensions > 0)
    loads.WarnOfUnpaired(reading.flags().capacity.has_value());
  Readers readers = {reading, places, clock, loads};
  auto* const day = dynamic_cast<v1::DispatchProblem*>(&problem);
  if (day != nullptr) {
    FillDispatchDay(sheets, readers, *day);
  } else {
    FillOneDepotProblem(sheets, readers, problem);
  }
  clock.Describe(readers.origin);
  if (has_travel)
    places.Write(clock.unit(),
                 dynamic_cast<v1::Travel&>(MutableField(problem, "travel")));
  if (day != nullptr) AddProfiles(*day);
}

}  // namespace

bool LookLikeTables(const ProblemType& type,
                    const std::vector<Source>& sources) {
  return std::ranges::any_of(sources, [&](const Source& source) {
    if (source.zipped || LooksLikeXml(source) || LooksLikePoints(source))
      return true;
    if (LooksLikeJson(source) ||
        (LooksLikeTsplib(source) && absl::StrContains(source.text, "_SECTION")))
      return false;
    const Source head = HeadOf(source);
    const Grid grid(head);
    if (HeaderReader::For(type.problem(), {})
            ->FindHeader(grid, sources.size() > 1))
      return true;
    // CSV without a header is best told so, unless it is a benchmark's format.
    const std::vector<Row> rows = grid.FirstRows(3);
    return type.most_files() == 1 && FindSeparator(head.text) != '\t' &&
           !rows.empty() && rows.back().size() > 2;
  });
}

absl::Status ReadTables(const ProblemType& type,
                        const std::vector<Source>& sources,
                        Supplements& supplements, Message& problem,
                        Notes& notes) {
  Reading reading(type.name(), supplements, notes);
  Contents contents;
  const absl::Cleanup show = [&] {
    if (supplements.inspect) supplements.inspect(contents.sheets);
  };
  SortFiles(type, sources, contents, reading);
  if (reading.ok()) AssignRoles(type.problem(), contents.sheets, reading);
  if (!reading.ok()) return reading.status();
  std::vector<TravelTable> tables = ReadTravelTables(contents, reading);
  if (reading.ok()) FillProblem(contents, std::move(tables), problem, reading);
  if (!reading.ok()) return reading.status();
  if (supplements.vehicles &&
      !RecordsOf(contents.sheets, RowKind::kVehicle).empty())
    return absl::InvalidArgumentError(
        "--vehicles: the tables list the vehicles already; give a row a count "
        "instead");
  if (supplements.capacity && MostDimensionsOf(type.problem()) > 0)
    return absl::InvalidArgumentError(
        "--capacity: each vehicle has its capacity in the tables already");
  AccountForCells(contents.sheets, reading);
  NoteUnits(notes);
  return absl::OkStatus();
}

}  // namespace rondo::client
