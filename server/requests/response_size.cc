#include "server/requests/response_size.h"

namespace rondo::server {
namespace {

// An entry is a small message, such as a visit, without its text.
constexpr double kEntryInMemory = 230;
constexpr double kEntryOnWire = 90;
// The summary, and the parts of the objective.
constexpr double kFixedEntries = 20;

}  // namespace

ResponseSize::ResponseSize(const Outcome& outcome, const Catalogue& catalogue)
    : entries_(kFixedEntries) {
  if (outcome.best) AddPlan(*outcome.best, catalogue);
  if (outcome.closest) AddPlan(*outcome.closest, catalogue);
  for (const Violation& obstacle : outcome.obstacles)
    AddViolation(obstacle, catalogue);
  for (const std::string& warning : outcome.warnings) AddEntry(warning.size());
  if (!outcome.front) return;
  for (const FrontPoint& point : *outcome.front) {
    AddEntry(0);
    if (point.evaluation) AddPlan(*point.evaluation, catalogue);
  }
}

ResponseSize::ResponseSize(const Evaluation& evaluation,
                           const Catalogue& catalogue)
    : entries_(kFixedEntries) {
  AddPlan(evaluation, catalogue);
  for (const Violation& violation : evaluation.violations)
    AddViolation(violation, catalogue);
}

double ResponseSize::wire_bytes() const {
  return kEntryOnWire * entries_ + text_bytes_;
}

double ResponseSize::memory_bytes() const {
  return kEntryInMemory * entries_ + text_bytes_ + wire_bytes();
}

void ResponseSize::AddPlan(const Evaluation& evaluation,
                           const Catalogue& catalogue) {
  for (const Route& route : evaluation.plan.routes) {
    AddEntry(catalogue.vehicles[route.vehicle].size());
    AddEntry(0);  // Its totals.
    for (const Visit& visit : route.visits) {
      AddEntry(catalogue.IdOf(visit.stop, visit.kind, route.vehicle).size() +
               sizeof(double) * visit.loads.size() +
               catalogue.jobs[visit.job].size());
    }
  }
  for (const PlacementStep& step : evaluation.plan.steps)
    AddEntry(catalogue.stops[step.component].size());
  for (const Unserved& unserved : evaluation.unserved)
    AddEntry(catalogue.IdOf(unserved.stop).size() + unserved.rule.size() +
             unserved.detail.size());
  for (const ObjectivePart& part : evaluation.parts) AddEntry(part.name.size());
}

void ResponseSize::AddViolation(const Violation& violation,
                                const Catalogue& catalogue) {
  AddEntry(violation.rule.size() + violation.message.size());
  // Whom it concerns, also quoted in the message.
  AddEntry(
      catalogue.IdOf(violation.stop, violation.kind, violation.vehicle).size() +
      catalogue.facilities[violation.facility].size() +
      catalogue.vehicles[violation.vehicle].size());
}

void ResponseSize::AddEntry(size_t text_bytes) {
  ++entries_;
  text_bytes_ += static_cast<double>(text_bytes);
}

}  // namespace rondo::server
