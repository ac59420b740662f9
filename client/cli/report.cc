#include "client/cli/report.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/cli/text.h"

namespace rondo::cli {
namespace {

template <typename Item>
using List = google::protobuf::RepeatedPtrField<Item>;

std::string Name(const v1::Visit& visit) {
  if (visit.kind() == v1::VISIT_KIND_OVERNIGHT) return "(night)";
  return Printable(visit.id());
}

std::string DescribeRoute(const v1::Route& route) {
  std::vector<std::vector<std::string>> rows = {
      {"stop", "location", "arrival", "start", "end"}};
  for (const v1::Visit& visit : route.visits()) {
    rows.push_back({Name(visit), absl::StrCat(visit.location()),
                    visit.has_arrival() ? Number(visit.arrival()) : "-",
                    visit.has_start() ? Number(visit.start()) : "-",
                    visit.has_end() ? Number(visit.end()) : "-"});
  }
  const v1::RouteTotals& totals = route.totals();
  return absl::StrCat(
      "Route", route.vehicle().empty() ? "" : " of ",
      Printable(route.vehicle()), ": from ", Number(route.departure()), " to ",
      Number(totals.end()), ", distance ", Number(totals.distance()),
      totals.load() > 0 ? ", load " + Number(totals.load()) : "", "\n",
      Table(rows, 1), "\n");
}

std::string DescribePlan(const v1::Plan& plan) {
  std::string text;
  for (const v1::Route& route : plan.routes()) text += DescribeRoute(route);
  std::vector<std::vector<std::string>> rows;
  for (const v1::Unserved& stop : plan.unserved()) {
    rows.push_back({Printable(stop.id()), Printable(stop.detail())});
  }
  if (!rows.empty()) absl::StrAppend(&text, "Unserved\n", Table(rows, 2), "\n");
  return text;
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

std::string Verdict(const v1::Summary& summary) {
  switch (summary.status()) {
    case v1::STATUS_OPTIMAL:
      return "Optimal plan: objective " + Number(summary.objective());
    case v1::STATUS_FEASIBLE:
      return "Feasible plan: " + Figures(summary);
    case v1::STATUS_INFEASIBLE:
      return "No plan exists";
    default:
      return "No plan was found";
  }
}

}  // namespace

std::string Figures(const v1::Summary& summary) {
  std::string text = "objective " + Number(summary.objective());
  if (summary.has_bound()) text += ", bound " + Number(summary.bound());
  if (summary.has_gap()) {
    absl::StrAppendFormat(&text, ", gap %.2f%%", 100 * summary.gap());
  }
  return text;
}

std::string Report(const v1::SolveResponse& response) {
  const v1::Summary& summary = response.summary();
  return absl::StrCat(
      DescribePlan(response.plan()), DescribeWarnings(summary.warnings()),
      Verdict(summary), "\n", DescribeParts(response.plan()),
      DescribeViolations(response.obstacles()), "  ",
      Printable(summary.algorithm()), ", stopped after ",
      Time(summary.elapsed()), " (",
      Words(v1::StopReason_Name(summary.stop_reason()), "STOP_REASON_"), ")",
      response.has_plan() ? ", best plan at " + Time(summary.time_to_best())
                          : "",
      "\n");
}

std::string Report(const v1::EvaluateResponse& response) {
  return absl::StrCat(
      DescribePlan(response.plan()), DescribeWarnings(response.warnings()),
      response.feasible() ? "Feasible plan" : "Infeasible plan",
      response.has_objective() ? ": objective " + Number(response.objective())
                               : "",
      "\n", DescribeParts(response.plan()),
      DescribeViolations(response.violations()));
}

}  // namespace rondo::cli
