#include "client/plans/route_order.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

// A few rows can be in alphabetical order by chance.
constexpr int kFewestRowsSorted = 6;

bool IsVisitRow(const PlanRow& row) {
  return !IsAmong(row.kind, "start end break overnight") && !row.id.empty();
}

// Whether the whole table has been sorted by another column, so that the places
// of its rows mean nothing.
bool IsSortedOtherwise(const std::vector<PlanRow>& rows) {
  std::set<RouteKey> routes;
  std::vector<std::string> ids;
  int changes = 0;
  const PlanRow* before = nullptr;
  for (const PlanRow& row : rows) {
    if (!IsVisitRow(row) || !row.sequence) continue;
    routes.insert(row.route);
    ids.push_back(FoldCase(row.id));
    changes +=
        static_cast<int>(before != nullptr && before->route != row.route);
    before = &row;
  }
  // Each row that is moved to another route makes two changes.
  const bool is_mixed =
      3 * (changes - std::ssize(routes) - 1) > std::ssize(ids);
  return std::ssize(ids) >= kFewestRowsSorted &&
         (is_mixed || std::ranges::is_sorted(ids));
}

// A released version wrote no vehicle for the routes of a patrol. Each began
// with the sequence number 1.
void NumberNamelessRoutes(std::vector<PlanRow>& rows) {
  const auto begins = [](const PlanRow& row) {
    return row.route.vehicle.empty() && row.sequence == 1;
  };
  if (std::ranges::count_if(rows, begins) < 2) return;
  int count = 0;
  for (PlanRow& row : rows) {
    count += static_cast<int>(begins(row));
    if (row.route.vehicle.empty() && row.sequence)
      row.route.vehicle = absl::StrCat("route ", count);
  }
}

// Whether the rows still stand as they were written.
bool AreInOrderOfTime(const std::vector<PlanRow>& rows) {
  return std::ranges::is_sorted(rows, {}, &PlanRow::arrival);
}

}  // namespace

// A row belongs to the route whose start is above it and whose end is below it,
// and on a sheet to that sheet's route wherever it stands.
void RouteCollector::FollowMovedRows(std::vector<PlanRow>& rows,
                                     bool is_sheet) {
  const auto is_base = [](const PlanRow& row) {
    return row.kind == "start" || row.kind == "end";
  };
  const auto first_base = std::ranges::find_if(rows, is_base);
  const PlanRow* home =
      is_sheet && first_base != rows.end() ? &*first_base : nullptr;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (row->kind == "start") {
      const auto next = std::find_if(row + 1, rows.end(), is_base);
      const bool is_closed = next != rows.end() && next->kind == "end" &&
                             next->route == row->route;
      home = is_sheet || is_closed ? &*row : nullptr;
    }
    if (row->kind == "end" && !is_sheet) home = nullptr;
    if (home == nullptr || !IsVisitRow(*row)) continue;
    if (row->kind == "unserved") row->kind = "service";
    // A row that was written for this route has been given another by hand.
    const bool is_reassigned =
        !row->route.vehicle.empty() && row->stamp == home->stamp;
    if (row->route == home->route || is_reassigned) continue;
    if (!row->route.vehicle.empty()) {
      warnings_.push_back(absl::StrCat(row->where, ": ", Excerpt(row->id),
                                       " has been moved among the rows of ",
                                       Excerpt(home->route.vehicle),
                                       ", so it is on that route"));
    }
    row->route = home->route;
    row->sequence.reset();
  }
}

void RouteCollector::Add(std::vector<PlanRow> rows, const Grid& grid) {
  NumberNamelessRoutes(rows);
  if (IsSortedOtherwise(rows)) {
    is_sorted_otherwise_ = true;
  } else {
    FollowMovedRows(rows, grid.layout() == Grid::Layout::kSheet);
  }
  const bool has_bases = std::ranges::count(rows, "start", &PlanRow::kind) > 0;
  const bool holds_unserved = grid.layout() == Grid::Layout::kSheet &&
                              KeyOf(grid.title()) == "unserved" && !has_bases;
  for (PlanRow& row : rows) {
    const bool is_left_out =
        row.kind == "unserved" ? row.route.vehicle.empty() : holds_unserved;
    if (!IsVisitRow(row) || is_left_out) continue;
    const auto [entry, is_new] =
        indices_.try_emplace(row.route, routes_.size());
    if (is_new) routes_.push_back({row.route});
    routes_[entry->second].rows.push_back(std::move(row));
  }
}

std::vector<PlannedRoute> RouteCollector::Finish() {
  for (PlannedRoute& route : routes_) {
    std::vector<PlanRow>& rows = route.rows;
    const bool are_numbered = std::ranges::all_of(
        rows, [](const PlanRow& row) { return row.sequence.has_value(); });
    if (!are_numbered || std::ranges::is_sorted(rows, {}, &PlanRow::sequence))
      continue;
    const bool by_numbers = is_sorted_otherwise_ || AreInOrderOfTime(rows);
    warnings_.push_back(absl::StrCat(
        rows.front().where,
        ": the rows of this route are not in the order of their sequence "
        "numbers; ",
        by_numbers ? "the numbers are followed"
                   : "the rows are followed, as they seem to have been moved"));
    if (by_numbers) std::ranges::stable_sort(rows, {}, &PlanRow::sequence);
  }
  return std::move(routes_);
}

}  // namespace rondo::client
