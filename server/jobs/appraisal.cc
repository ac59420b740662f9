#include "server/jobs/appraisal.h"

#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "server/jobs/admission.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

v1::EvaluateResponse WriteVerdict(Proposal proposal,
                                  const Evaluation& evaluation) {
  const Catalogue& catalogue = proposal.problem.catalogue;
  v1::EvaluateResponse response;
  for (v1::Violation& stray : proposal.given.strays)
    *response.add_violations() = std::move(stray);
  for (const Violation& violation : evaluation.violations)
    *response.add_violations() = WriteViolation(violation, catalogue);
  response.set_feasible(response.violations().empty());
  if (std::isfinite(evaluation.objective))
    response.set_objective(evaluation.objective);
  if (evaluation.shortfall) response.set_shortfall(*evaluation.shortfall);
  *response.mutable_plan() = WritePlan(evaluation, catalogue);
  for (const std::string& warning : proposal.warnings)
    response.add_warnings(warning);
  return response;
}

}  // namespace

void Appraisal::Start(const Read& read, const Write& write, Finish finish) {
  finish_ = std::move(finish);
  const absl::Status queued = Guard([&] {
    if (absl::Status status = Receive(ticket_, backend_, lease_); !status.ok())
      return status;
    place_ = backend_.evaluators.Submit(1, [self = shared_from_this(), read,
                                            write](Team& /*team*/) {
      return [self, status = Guard([&] { return self->Price(read, write); })] {
        self->Conclude(status);
      };
    });
    if (place_) return absl::OkStatus();
    return absl::ResourceExhaustedError(
        absl::StrCat("the server has its limit of ",
                     backend_.evaluators.capacity(), " waiting evaluations"));
  });
  if (!queued.ok()) Conclude(queued);
}

void Appraisal::Cancel() {
  cancel_.request_stop();
  if (place_ && backend_.evaluators.Withdraw(*place_))
    Conclude(WhyStopped(StopReason::kCancelled));
}

absl::Status Appraisal::Price(const Read& read, const Write& write) {
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  Limits limits = {.time = Seconds(backend_.capacity.seconds)};
  if (ticket_.time_left) limits.deadline = ticket_.arrival + *ticket_.time_left;
  const Budget budget(limits, cancel_.get_token());
  if (budget.Spent()) return WhyStopped(budget.reason());

  absl::StatusOr<Proposal> proposal = read(lease_);
  if (!proposal.ok()) return proposal.status();
  const Problem& problem = proposal->problem;
  if (absl::Status status = AdmitEvaluation(problem.catalogue, lease_);
      !status.ok())
    return status;
  const std::optional<Evaluation> evaluation =
      problem.evaluate_within(proposal->given.plan, budget);
  if (!evaluation) return WhyStopped(budget.reason());
  const ResponseSize size(*evaluation, problem.catalogue);
  if (absl::Status status = AdmitResponse(size, response_lease_); !status.ok())
    return status;
  return write(WriteVerdict(*std::move(proposal), *evaluation));
}

absl::Status Appraisal::WhyStopped(StopReason reason) const {
  if (backend_.stopping.stop_requested()) return ShuttingDown();
  if (reason == StopReason::kDeadline)
    return absl::DeadlineExceededError("the plan was not priced in time");
  if (reason != StopReason::kTimeLimit)
    return absl::CancelledError("cancelled before the plan was priced");
  return absl::ResourceExhaustedError(
      absl::StrCat("pricing the plan takes longer than the server's limit "
                   "(--max-time-limit) of ",
                   Format(backend_.capacity.seconds), " s"));
}

void Appraisal::Conclude(const absl::Status& status) {
  lease_.Release();
  if (status.ok()) {
    backend_.metrics.CountEvaluation(ticket_.problem);
  } else {
    RecordError(ticket_, status, backend_);
  }
  std::exchange(finish_, nullptr)(status);
}

}  // namespace rondo::server
