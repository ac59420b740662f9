#include "client/plans/route_order.h"

#include <algorithm>
#include <functional>
#include <set>
#include <span>
#include <tuple>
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

// Whether the rows for the starts and ends no longer enclose their routes.
bool HasLostItsFrames(const std::vector<PlanRow>& rows) {
  std::set<RouteKey> framed;
  std::set<RouteKey> ended;
  for (const PlanRow& row : rows) {
    if (row.kind == "end") ended.insert(row.route);
  }
  for (const PlanRow& row : rows) {
    if (row.kind == "start" && ended.contains(row.route))
      framed.insert(row.route);
  }
  const PlanRow* open = nullptr;
  int inside = 0;
  int outside = 0;
  for (const PlanRow& row : rows) {
    if (!framed.contains(row.route)) continue;
    if (row.kind == "start" && std::exchange(open, &row) != nullptr)
      return true;
    if (row.kind == "end" &&
        (open == nullptr || std::exchange(open, nullptr)->route != row.route))
      return true;
    if (IsVisitRow(row)) ++(open != nullptr ? inside : outside);
  }
  return outside > 1 && outside > inside;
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
  return HasLostItsFrames(rows) || (std::ssize(ids) >= kFewestRowsSorted &&
                                    (is_mixed || std::ranges::is_sorted(ids)));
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

// People write a vehicle only in its first row.
void FillInVehicles(std::vector<PlanRow>& rows) {
  for (size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].route.vehicle.empty() && rows[i].kind.empty())
      rows[i].route.vehicle = rows[i - 1].route.vehicle;
  }
}

// A row that was written for the route around it has been given to another by
// hand.
void FindGuests(std::vector<PlanRow>& rows) {
  std::map<std::string, std::map<RouteKey, int>> counts;  // By stamp.
  for (const PlanRow& row : rows) ++counts[row.stamp][row.route];
  for (size_t i = 0; i < rows.size(); ++i) {
    PlanRow& row = rows[i];
    const auto& alike = counts[row.stamp];
    const auto usual = std::ranges::max_element(
        alike, {}, [](const auto& entry) { return entry.second; });
    const auto is_usual = [&](size_t at) {
      return at < rows.size() && rows[at].route == usual->first;
    };
    row.is_guest = !row.stamp.empty() && row.sequence &&
                   usual->first != row.route &&
                   usual->second > alike.at(row.route) &&
                   (is_usual(i - 1) || is_usual(i + 1));
  }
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
    // A row that a person has marked as unserved has a route's times.
    if (row->kind == "unserved" && row->stamp.empty()) row->kind = "service";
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

void RouteCollector::LeaveOutThoseAmongTheUnserved(std::vector<PlanRow>& rows) {
  const auto first = std::ranges::find_if(rows, [](const PlanRow& row) {
    return row.kind == "unserved" && row.stamp.empty();
  });
  const auto is_planned = [](const PlanRow& row) {
    return row.kind == "start" || row.kind == "end";
  };
  if (std::none_of(rows.begin(), first, is_planned) ||
      std::any_of(first, rows.end(), is_planned))
    return;
  for (PlanRow& row : std::span(first, rows.end())) {
    if (row.stamp.empty() || !IsVisitRow(row)) continue;
    warnings_.push_back(
        absl::StrCat(row.where, ": ", Excerpt(row.id),
                     " has been moved among the unserved, so it is left out"));
    row.kind = "unserved";
  }
}

void RouteCollector::Add(std::vector<PlanRow> rows, const Grid& grid) {
  NumberNamelessRoutes(rows);
  if (IsSortedOtherwise(rows)) {
    is_sorted_otherwise_ = true;
  } else {
    FollowMovedRows(rows, grid.layout() == Grid::Layout::kSheet);
    LeaveOutThoseAmongTheUnserved(rows);
    FillInVehicles(rows);
    FindGuests(rows);
  }
  const bool has_bases = std::ranges::count(rows, "start", &PlanRow::kind) > 0;
  const bool holds_unserved = grid.layout() == Grid::Layout::kSheet &&
                              KeyOf(grid.title()) == "unserved" && !has_bases;
  for (PlanRow& row : rows) {
    const bool is_left_out =
        row.kind == "unserved" ? row.route.vehicle.empty() || !row.stamp.empty()
                               : holds_unserved;
    if (!IsVisitRow(row) || is_left_out) continue;
    const auto [entry, is_new] =
        indices_.try_emplace(row.route, routes_.size());
    if (is_new) routes_.push_back({row.route});
    routes_[entry->second].rows.push_back(std::move(row));
  }
}

void RouteCollector::Order(std::vector<PlanRow>& rows) {
  const auto own_end =
      std::ranges::stable_partition(rows, std::not_fn(&PlanRow::is_guest))
          .begin();
  std::vector<PlanRow> guests(own_end, rows.end());
  rows.erase(own_end, rows.end());
  // A row without a number stays behind the one above it.
  for (size_t i = 1; i < rows.size(); ++i) {
    if (!rows[i].sequence)
      std::tie(rows[i].sequence, rows[i].arrival) =
          std::pair(rows[i - 1].sequence, rows[i - 1].arrival);
  }
  if (!rows.empty() && !rows.front().sequence) rows.front().arrival.reset();
  if (!std::ranges::is_sorted(rows, {}, &PlanRow::sequence)) {
    // Rows whose times are in order still stand as they were written.
    const bool has_one_stamp = std::ranges::all_of(
        rows,
        [&](const PlanRow& row) { return row.stamp == rows.front().stamp; });
    const bool by_numbers =
        is_sorted_otherwise_ ||
        (has_one_stamp && std::ranges::is_sorted(rows, {}, &PlanRow::arrival));
    warnings_.push_back(absl::StrCat(
        rows.front().where,
        ": the rows of this route are not in the order of their sequence "
        "numbers; ",
        by_numbers ? "the numbers are followed"
                   : "the rows are followed, as they seem to have been moved"));
    if (by_numbers) std::ranges::stable_sort(rows, {}, &PlanRow::sequence);
  }
  for (PlanRow& guest : guests) {
    const auto later = std::ranges::find_if(rows, [&](const PlanRow& row) {
      return row.sequence >= guest.sequence;
    });
    rows.insert(later, std::move(guest));
  }
}

std::vector<PlannedRoute> RouteCollector::Finish() {
  for (PlannedRoute& route : routes_) Order(route.rows);
  return std::move(routes_);
}

}  // namespace rondo::client
