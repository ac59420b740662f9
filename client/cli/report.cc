#include "client/cli/report.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/cli/text.h"
#include "client/output/itinerary.h"
#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::cli {
namespace {

template <typename Item>
using List = google::protobuf::RepeatedPtrField<Item>;

using client::Halt;
using client::Itinerary;
using client::Legend;
using client::Rounded;
using Rows = std::vector<std::vector<std::string>>;

std::string Name(const Halt& halt) {
  if (halt.kind == "overnight")
    return "(night at " + Printable(halt.place) + ")";
  if (halt.kind == "service") return Printable(halt.id);
  return absl::StrCat(Printable(halt.id), " (", halt.kind, ")");
}

std::string Cell(bool given, double value) {
  return given ? Rounded(value) : "";
}

void DropEmptyColumns(Rows& rows) {
  for (auto column = std::ssize(rows.front()) - 1; column > 0; --column) {
    if (std::any_of(rows.begin() + 1, rows.end(),
                    [&](const auto& row) { return !row[column].empty(); }))
      continue;
    for (auto& row : rows) row.erase(row.begin() + column);
  }
}

std::string DescribeRoute(const Itinerary& route, const Legend& legend) {
  Rows rows = {{"stop", "address", "job", "arrival", "start", "end", "wait",
                "window", "load", "leg", "longest gap"}};
  const bool carries = std::ranges::any_of(route.halts,
                                           [](const Halt& halt) {
                                             return halt.loads.size() > 1;
                                           }) ||
                       route.route->totals().load() > 0;
  for (const Halt& halt : route.halts) {
    if (halt.is_base()) continue;
    rows.push_back({Name(halt), Printable(legend.AddressOf(halt.own)),
                    Printable(halt.job), legend.Moment(halt.arrival),
                    legend.Moment(halt.start), legend.Moment(halt.end),
                    legend.Wait(halt.wait), legend.Windows(halt.id, halt.kind),
                    carries ? Printable(legend.Loads(halt.loads)) : "",
                    legend.Distance(halt.leg),
                    legend.Duration(halt.longest_gap)});
  }
  DropEmptyColumns(rows);
  const int text_columns =
      1 + static_cast<int>(std::ranges::count(rows.front(), "address"));
  return absl::StrCat("Route", route.route->vehicle().empty() ? "" : " of ",
                      Printable(route.route->vehicle()),
                      route.day.empty() ? "" : " on ", route.day, ": from ",
                      legend.Moment(route.route->departure()), " to ",
                      legend.Moment(route.route->totals().end()), "\n",
                      Table(rows, text_columns), "  ",
                      Printable(client::DescribeTotals(route, legend)), "\n\n");
}

std::string DescribeSteps(const List<v1::Step>& steps) {
  Rows rows = {{"component", "pick x", "pick start", "place x", "place y",
                "place start"}};
  for (const v1::Step& step : steps) {
    rows.push_back({Printable(step.id()), Rounded(step.pick_x()),
                    Rounded(step.pick_start()), Rounded(step.place_x()),
                    Rounded(step.place_y()), Rounded(step.place_start())});
  }
  return steps.empty() ? "" : Table(rows, 1) + "\n";
}

std::string DescribePlan(const v1::Plan& plan, const Legend& legend) {
  std::string text = DescribeSteps(plan.steps());
  for (const Itinerary& route : client::ItinerariesOf(plan, legend))
    text += DescribeRoute(route, legend);
  if (plan.routes_size() > 1)
    absl::StrAppend(&text, "In all: ", client::DescribeFleet(plan, legend),
                    "\n\n");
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
                           const Legend& legend) {
  if (response.closest_plan().routes_size() > 0) {
    return "NOT FEASIBLE: the least broken plan\n\n" +
           DescribePlan(response.closest_plan(), legend);
  }
  if (response.front().empty()) return DescribePlan(response.plan(), legend);
  Rows rows = {{"cost", "profit", "stops"}};
  for (const v1::FrontPoint& point : response.front()) {
    int stops = 0;
    for (const v1::Route& route : point.plan().routes())
      stops += route.visits_size();
    rows.push_back({Rounded(point.cost()), Rounded(point.profit()),
                    Cell(point.has_plan(), stops)});
  }
  DropEmptyColumns(rows);
  return Table(rows, 0) + "\n";
}

std::string DescribeParts(const v1::Plan& plan) {
  std::vector<std::string> parts;
  for (const v1::ObjectivePart& part : plan.objective_parts()) {
    if (part.value() == 0) continue;
    parts.push_back(Words(part.name()) + " " + Rounded(part.value()));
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
                   : "Optimal plan: objective " + Rounded(summary.objective());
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
  std::string text = "objective " + Rounded(summary.objective());
  if (summary.has_shortfall())
    text += ", shortfall " + Rounded(summary.shortfall());
  if (summary.has_bound()) text += ", bound " + Rounded(summary.bound());
  if (summary.has_gap()) {
    absl::StrAppendFormat(&text, ", gap %.2f%%", 100 * summary.gap());
  }
  return text;
}

std::string Report(const v1::SolveResponse& response, const Legend& legend) {
  const v1::Summary& summary = response.summary();
  return absl::StrCat(
      DescribeAnswer(response, legend), DescribeWarnings(summary.warnings()),
      Verdict(response), "\n", DescribeParts(response.plan()),
      DescribeViolations(response.obstacles()), "  ",
      Printable(summary.algorithm()), ", stopped after ",
      Time(summary.elapsed()), " (",
      Words(v1::StopReason_Name(summary.stop_reason()), "STOP_REASON_"), ")",
      response.has_plan() ? ", best plan at " + Time(summary.time_to_best())
                          : "",
      "\n");
}

std::string Report(const v1::EvaluateResponse& response, const Legend& legend) {
  return absl::StrCat(
      DescribePlan(response.plan(), legend),
      DescribeWarnings(response.warnings()),
      response.feasible() ? "Feasible plan" : "Infeasible plan",
      response.has_objective() ? ": objective " + Rounded(response.objective())
                               : "",
      response.has_shortfall() ? ", shortfall " + Rounded(response.shortfall())
                               : "",
      "\n", DescribeParts(response.plan()),
      DescribeViolations(response.violations()));
}

}  // namespace rondo::cli
