#include "server/requests/response_writer.h"

#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "notation/notation.h"
#include "server/requests/spelling.h"
#include "server/runtime/durations.h"

namespace rondo::server {
namespace {

v1::Status Write(Status status) {
  switch (status) {
    case Status::kOptimal:
      return v1::STATUS_OPTIMAL;
    case Status::kFeasible:
      return v1::STATUS_FEASIBLE;
    case Status::kInfeasible:
      return v1::STATUS_INFEASIBLE;
    case Status::kNoPlanFound:
      break;
  }
  return v1::STATUS_NO_PLAN_FOUND;
}

v1::StopReason Write(StopReason reason) {
  switch (reason) {
    case StopReason::kProved:
      return v1::STOP_REASON_PROVED;
    case StopReason::kTimeLimit:
      return v1::STOP_REASON_TIME_LIMIT;
    case StopReason::kIterationLimit:
      return v1::STOP_REASON_ITERATION_LIMIT;
    case StopReason::kStalled:
      return v1::STOP_REASON_STALLED;
    case StopReason::kTargetReached:
      return v1::STOP_REASON_TARGET_REACHED;
    case StopReason::kGapReached:
      return v1::STOP_REASON_GAP_REACHED;
    case StopReason::kDeadline:
      return v1::STOP_REASON_DEADLINE;
    case StopReason::kCancelled:
      return v1::STOP_REASON_CANCELLED;
    case StopReason::kCompleted:
      return v1::STOP_REASON_COMPLETED;
    case StopReason::kShutdown:
      return v1::STOP_REASON_SHUTDOWN;
    case StopReason::kNone:
      break;
  }
  return v1::STOP_REASON_UNSPECIFIED;
}

v1::VisitKind Write(VisitKind kind) {
  switch (kind) {
    case VisitKind::kOvernight:
      return v1::VISIT_KIND_OVERNIGHT;
    case VisitKind::kUnload:
      return v1::VISIT_KIND_UNLOAD;
    case VisitKind::kBreak:
      return v1::VISIT_KIND_BREAK;
    case VisitKind::kReload:
      return v1::VISIT_KIND_RELOAD;
    case VisitKind::kService:
      break;
  }
  return v1::VISIT_KIND_SERVICE;
}

v1::UnservedReason Write(Unserved::Reason reason) {
  switch (reason) {
    case Unserved::Reason::kImpossible:
      return v1::UNSERVED_REASON_IMPOSSIBLE;
    case Unserved::Reason::kNotWorthIt:
      return v1::UNSERVED_REASON_NOT_WORTH_IT;
    case Unserved::Reason::kDoesNotFit:
      break;
  }
  return v1::UNSERVED_REASON_DOES_NOT_FIT;
}

void WriteRoute(const Route& route, const Catalogue& catalogue,
                v1::Route& out) {
  out.set_vehicle(catalogue.vehicles[route.vehicle]);
  out.set_day(route.day);
  out.set_departure(route.departure);
  for (const Visit& visit : route.visits) {
    v1::Visit& written = *out.add_visits();
    written.set_id(catalogue.IdOf(visit.stop, visit.kind, route.vehicle));
    if (visit.job != kNobody) written.set_job(catalogue.jobs[visit.job]);
    if (visit.load) written.set_load(*visit.load);
    written.mutable_loads()->Add(visit.loads.begin(), visit.loads.end());
    if (visit.longest_gap) written.set_longest_gap(*visit.longest_gap);
    written.set_kind(Write(visit.kind));
    written.set_location(visit.location);
    if (std::isfinite(visit.distance)) written.set_distance(visit.distance);
    if (std::isfinite(visit.arrival)) written.set_arrival(visit.arrival);
    if (std::isfinite(visit.start)) written.set_start(visit.start);
    if (std::isfinite(visit.end)) written.set_end(visit.end);
  }
  v1::RouteTotals& totals = *out.mutable_totals();
  totals.set_distance(route.totals.distance);
  totals.set_travel_time(route.totals.travel_time);
  totals.set_service_time(route.totals.service_time);
  totals.set_load(route.totals.load);
  totals.set_end(route.totals.end);
  if (route.totals.waiting_time)
    totals.set_waiting_time(*route.totals.waiting_time);
  if (route.totals.cost) totals.set_cost(*route.totals.cost);
}

void WriteShortfall(const Evaluation& best, v1::Summary& summary) {
  if (!best.shortfall) return;
  summary.set_shortfall(*best.shortfall);
  if (!best.partial()) return;
  summary.set_status(v1::STATUS_PARTIAL);
  summary.add_warnings(absl::StrCat(
      "the plan leaves out required tasks whose priorities add up to ",
      Format(*best.shortfall),
      "; its list of the unserved says which, and why"));
}

}  // namespace

v1::Violation WriteViolation(const Violation& violation,
                             const Catalogue& catalogue) {
  v1::Violation out;
  out.set_rule(violation.rule);
  out.set_amount(violation.amount);
  out.set_id(
      violation.facility != kNobody
          ? catalogue.facilities[violation.facility]
          : catalogue.IdOf(violation.stop, violation.kind, violation.vehicle));
  if (violation.day != kNobody) out.set_day(violation.day);
  out.set_vehicle(catalogue.vehicles[violation.vehicle]);
  const std::string& subject = out.id().empty() ? out.vehicle() : out.id();
  std::string place = subject.empty() ? "" : Quote(subject);
  // The id of a break or a reload is unique only within its vehicle.
  if (violation.kind != VisitKind::kService)
    absl::StrAppend(&place, " of ", Quote(out.vehicle()));
  if (out.has_day())
    absl::StrAppend(&place, place.empty() ? "" : " on ",
                    notation::WriteDay(catalogue.notation, out.day()));
  out.set_message(absl::StrCat(place, place.empty() ? "" : ": ",
                               Spell(violation.message, catalogue.notation)));
  return out;
}

v1::Plan WritePlan(const Evaluation& evaluation, const Catalogue& catalogue) {
  v1::Plan out;
  for (const Route& route : evaluation.plan.routes) {
    WriteRoute(route, catalogue, *out.add_routes());
  }
  for (const PlacementStep& step : evaluation.plan.steps) {
    v1::Step& written = *out.add_steps();
    written.set_id(catalogue.stops[step.component]);
    written.set_pick_x(step.pick_x);
    written.set_pick_start(step.pick_start);
    written.set_place_x(step.place_x);
    written.set_place_y(step.place_y);
    written.set_place_start(step.place_start);
  }
  for (const Unserved& unserved : evaluation.unserved) {
    v1::Unserved& written = *out.add_unserved();
    written.set_id(catalogue.IdOf(unserved.stop));
    written.set_reason(Write(unserved.reason));
    written.set_detail(Spell(unserved.detail, catalogue.notation));
    written.set_rule(unserved.rule);
  }
  for (const ObjectivePart& part : evaluation.parts) {
    if (!std::isfinite(part.value)) continue;
    v1::ObjectivePart& written = *out.add_objective_parts();
    written.set_name(part.name);
    written.set_value(part.value);
  }
  return out;
}

v1::SolveResponse WriteResponse(const Outcome& outcome, Seconds queued,
                                const Catalogue& catalogue) {
  v1::SolveResponse out;
  v1::Summary& summary = *out.mutable_summary();
  summary.set_status(Write(outcome.status));
  summary.set_stop_reason(Write(outcome.stop_reason));
  if (outcome.best) {
    summary.set_objective(outcome.best->objective);
    WriteShortfall(*outcome.best, summary);
    *summary.mutable_time_to_best() = WriteDuration(outcome.time_to_best);
    *out.mutable_plan() = WritePlan(*outcome.best, catalogue);
  }
  if (outcome.closest)
    *out.mutable_closest_plan() = WritePlan(*outcome.closest, catalogue);
  if (outcome.front) {
    *summary.mutable_time_to_best() = WriteDuration(outcome.time_to_best);
    for (const FrontPoint& point : *outcome.front) {
      v1::FrontPoint& written = *out.add_front();
      written.set_cost(point.cost);
      written.set_profit(point.profit);
      if (point.evaluation)
        *written.mutable_plan() = WritePlan(*point.evaluation, catalogue);
    }
  }
  if (outcome.bound) summary.set_bound(*outcome.bound);
  if (const auto gap = outcome.Gap()) summary.set_gap(*gap);
  *summary.mutable_queued() = WriteDuration(queued);
  *summary.mutable_elapsed() = WriteDuration(outcome.elapsed);
  summary.set_iterations(outcome.iterations);
  summary.set_algorithm(outcome.algorithm);
  for (const std::string& warning : outcome.warnings) {
    summary.add_warnings(warning);
  }
  for (const Violation& obstacle : outcome.obstacles) {
    *out.add_obstacles() = WriteViolation(obstacle, catalogue);
  }
  return out;
}

}  // namespace rondo::server
