#include "client/cli/report.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/cli/text.h"

namespace rondo::cli {
namespace {

template <typename Item>
using List = google::protobuf::RepeatedPtrField<Item>;

using client::TimeForm;
using Rows = std::vector<std::vector<std::string>>;

std::string Name(const v1::Visit& visit) {
  if (visit.kind() == v1::VISIT_KIND_OVERNIGHT) return "(night)";
  if (visit.kind() == v1::VISIT_KIND_SERVICE ||
      visit.kind() == v1::VISIT_KIND_UNSPECIFIED)
    return Printable(visit.id());
  return absl::StrCat(Printable(visit.id()), " (",
                      Words(v1::VisitKind_Name(visit.kind()), "VISIT_KIND_"),
                      ")");
}

std::string Cell(bool given, double value) {
  return given ? Number(value) : "";
}

std::string Moment(bool given, double time, const TimeForm& form) {
  return given && form.kind != TimeForm::Kind::kNumber ? form.Write(time)
                                                       : Cell(given, time);
}

std::string Loads(const v1::Visit& visit) {
  if (visit.loads().empty()) return Cell(visit.has_load(), visit.load());
  std::vector<std::string> loads;
  for (const double load : visit.loads()) loads.push_back(Number(load));
  return absl::StrJoin(loads, " | ");
}

// Only a route of `dispatch` has a cost of its own.
std::string DescribeCost(const v1::RouteTotals& totals) {
  if (!totals.has_cost()) return "";
  return absl::StrCat("  driving ", Number(totals.travel_time()), ", service ",
                      Number(totals.service_time()), ", waiting ",
                      Number(totals.waiting_time()), ", cost ",
                      Number(totals.cost()), "\n");
}

void DropEmptyColumns(Rows& rows) {
  for (auto column = std::ssize(rows.front()) - 1; column > 0; --column) {
    if (std::any_of(rows.begin() + 1, rows.end(),
                    [&](const auto& row) { return !row[column].empty(); }))
      continue;
    for (auto& row : rows) row.erase(row.begin() + column);
  }
}

std::string DescribeRoute(const v1::Route& route, bool with_day,
                          const TimeForm& form) {
  Rows rows = {{"stop", "job", "location", "arrival", "start", "end", "load",
                "longest gap"}};
  for (const v1::Visit& visit : route.visits()) {
    // A break may be taken on the road.
    const bool placed = visit.kind() != v1::VISIT_KIND_BREAK;
    rows.push_back({Name(visit), Printable(visit.job()),
                    placed ? absl::StrCat(visit.location()) : "",
                    Moment(visit.has_arrival(), visit.arrival(), form),
                    Moment(visit.has_start(), visit.start(), form),
                    Moment(visit.has_end(), visit.end(), form), Loads(visit),
                    Cell(visit.has_longest_gap(), visit.longest_gap())});
  }
  DropEmptyColumns(rows);
  const v1::RouteTotals& totals = route.totals();
  return absl::StrCat(
      "Route", route.vehicle().empty() ? "" : " of ",
      Printable(route.vehicle()),
      with_day ? absl::StrCat(" on day ", route.day()) : "", ": from ",
      Moment(true, route.departure(), form), " to ",
      Moment(true, totals.end(), form), ", distance ",
      Number(totals.distance()),
      totals.load() > 0 ? ", load " + Number(totals.load()) : "", "\n",
      Table(rows, 1), DescribeCost(totals), "\n");
}

std::string DescribeSteps(const List<v1::Step>& steps) {
  Rows rows = {{"component", "pick x", "pick start", "place x", "place y",
                "place start"}};
  for (const v1::Step& step : steps) {
    rows.push_back({Printable(step.id()), Number(step.pick_x()),
                    Number(step.pick_start()), Number(step.place_x()),
                    Number(step.place_y()), Number(step.place_start())});
  }
  return steps.empty() ? "" : Table(rows, 1) + "\n";
}

std::string DescribePlan(const v1::Plan& plan, const TimeForm& form) {
  std::string text = DescribeSteps(plan.steps());
  const bool has_days = std::ranges::any_of(plan.routes(), &v1::Route::day);
  for (const v1::Route& route : plan.routes())
    text += DescribeRoute(route, has_days, form);
  Rows rows;
  for (const v1::Unserved& stop : plan.unserved()) {
    rows.push_back({Printable(stop.id()), Printable(stop.detail())});
    if (!stop.rule().empty())
      rows.back().insert(rows.back().begin() + 1, Printable(stop.rule()));
  }
  if (!rows.empty()) absl::StrAppend(&text, "Unserved\n", Table(rows, 3), "\n");
  return text;
}

std::string DescribeAnswer(const v1::SolveResponse& response,
                           const TimeForm& form) {
  if (response.closest_plan().routes_size() > 0) {
    return "NOT FEASIBLE: the least broken plan\n\n" +
           DescribePlan(response.closest_plan(), form);
  }
  if (response.front().empty()) return DescribePlan(response.plan(), form);
  Rows rows = {{"cost", "profit", "stops"}};
  for (const v1::FrontPoint& point : response.front()) {
    int stops = 0;
    for (const v1::Route& route : point.plan().routes())
      stops += route.visits_size();
    rows.push_back({Number(point.cost()), Number(point.profit()),
                    Cell(point.has_plan(), stops)});
  }
  DropEmptyColumns(rows);
  return Table(rows, 0) + "\n";
}

std::string DescribeParts(const v1::Plan& plan) {
  std::vector<std::string> parts;
  for (const v1::ObjectivePart& part : plan.objective_parts()) {
    if (part.value() == 0) continue;
    parts.push_back(Words(part.name()) + " " + Number(part.value()));
  }
  if (parts.size() < 2) return "";
  return absl::StrCat("  ", absl::StrJoin(parts, ", "), "\n");
}

std::string DescribeViolations(const List<v1::Violation>& violations) {
  std::string text;
  for (const v1::Violation& violation : violations) {
    absl::StrAppend(&text, "  ", Printable(violation.message()), "\n");
  }
  return text;
}

std::string DescribeWarnings(const List<std::string>& warnings) {
  std::string text;
  for (const std::string& warning : warnings) {
    absl::StrAppend(&text, "Warning: ", Printable(warning), "\n");
  }
  return text;
}

std::string Verdict(const v1::SolveResponse& response) {
  const v1::Summary& summary = response.summary();
  const bool front = !response.front().empty();
  switch (summary.status()) {
    case v1::STATUS_OPTIMAL:
      return front ? "Complete front: " + Figures(response)
                   : "Optimal plan: objective " + Number(summary.objective());
    case v1::STATUS_FEASIBLE:
      return (front ? "Front: " : "Feasible plan: ") + Figures(response);
    case v1::STATUS_PARTIAL:
      return "Partial plan: " + Figures(response);
    case v1::STATUS_INFEASIBLE:
      return "No plan exists";
    default:
      return "No plan was found";
  }
}

}  // namespace

std::string Figures(const v1::SolveResponse& response) {
  if (!response.front().empty())
    return absl::StrCat(response.front_size(), " points");
  const v1::Summary& summary = response.summary();
  std::string text = "objective " + Number(summary.objective());
  if (summary.has_shortfall())
    text += ", shortfall " + Number(summary.shortfall());
  if (summary.has_bound()) text += ", bound " + Number(summary.bound());
  if (summary.has_gap()) {
    absl::StrAppendFormat(&text, ", gap %.2f%%", 100 * summary.gap());
  }
  return text;
}

std::string Report(const v1::SolveResponse& response, const TimeForm& form) {
  const v1::Summary& summary = response.summary();
  return absl::StrCat(
      DescribeAnswer(response, form), DescribeWarnings(summary.warnings()),
      Verdict(response), "\n", DescribeParts(response.plan()),
      DescribeViolations(response.obstacles()), "  ",
      Printable(summary.algorithm()), ", stopped after ",
      Time(summary.elapsed()), " (",
      Words(v1::StopReason_Name(summary.stop_reason()), "STOP_REASON_"), ")",
      response.has_plan() ? ", best plan at " + Time(summary.time_to_best())
                          : "",
      "\n");
}

std::string Report(const v1::EvaluateResponse& response, const TimeForm& form) {
  return absl::StrCat(
      DescribePlan(response.plan(), form),
      DescribeWarnings(response.warnings()),
      response.feasible() ? "Feasible plan" : "Infeasible plan",
      response.has_objective() ? ": objective " + Number(response.objective())
                               : "",
      response.has_shortfall() ? ", shortfall " + Number(response.shortfall())
                               : "",
      "\n", DescribeParts(response.plan()),
      DescribeViolations(response.violations()));
}

}  // namespace rondo::cli
