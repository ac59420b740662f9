#include "server/jobs/appraisal.h"

#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "server/jobs/admission.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

v1::EvaluateResponse WriteVerdict(Proposal& proposal,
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
  read_ = read;
  write_ = write;
  finish_ = std::move(finish);
  const absl::Status queued = Guard([&] {
    if (absl::Status status = Receive(ticket_, backend_, lease_); !status.ok())
      return status;
    const auto place = SubmitToEvaluators(&Appraisal::Check);
    if (place.ok()) place_ = *place;
    return place.status();
  });
  if (!queued.ok()) Conclude(queued);
}

void Appraisal::Cancel() {
  cancel_.request_stop();
  if (place_ && backend_.evaluators.Withdraw(*place_))
    Conclude(WhyStopped(StopReason::kCancelled));
}

absl::StatusOr<JobQueue::Ticket> Appraisal::SubmitToEvaluators(Step step) {
  const std::optional<JobQueue::Ticket> place = backend_.evaluators.Submit(
      1, [self = shared_from_this(), step](Team& /*team*/) {
        return [self, status = self->Take(step)] { self->Continue(status); };
      });
  if (place) return *place;
  return absl::ResourceExhaustedError(
      absl::StrCat("the server has its limit of ",
                   backend_.evaluators.capacity(), " waiting evaluations"));
}

absl::Status Appraisal::Take(Step step) {
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  return Guard([&] { return (this->*step)(); });
}

void Appraisal::Continue(const absl::Status& status) {
  const Step step = std::exchange(next_, nullptr);
  if (!status.ok() || step == nullptr) return Conclude(status);
  const absl::Status started = Guard([&] {
    if (step == &Appraisal::Price) return SubmitToEvaluators(step).status();
    return StartErrand(backend_, [self = shared_from_this(), step] {
      self->Continue(self->Take(step));
    });
  });
  if (!started.ok()) Conclude(started);
}

Limits Appraisal::TimeLimits() const {
  Limits limits = {.time = Seconds(backend_.capacity.seconds)};
  if (ticket_.time_left) limits.deadline = ticket_.arrival + *ticket_.time_left;
  return limits;
}

absl::Status Appraisal::Check() {
  if (const Budget budget(TimeLimits(), cancel_.get_token()); budget.Spent())
    return WhyStopped(budget.reason());
  absl::StatusOr<Proposal> proposal = read_(lease_);
  if (!proposal.ok()) return proposal.status();
  proposal_ = *std::move(proposal);
  const Catalogue& catalogue = proposal_.problem.catalogue;
  if (absl::Status status = AdmitEvaluation(catalogue, lease_); !status.ok())
    return status;
  if (!proposal_.problem.provisional) return Price();
  next_ = &Appraisal::Fetch;
  return AdmitRoads(proposal_.roads.travels, catalogue, backend_.capacity,
                    lease_, fetch_lease_);
}

absl::Status Appraisal::Fetch() {
  absl::StatusOr<RoadTables> tables =
      FetchTables(proposal_.roads.travels,
                  PatienceOf(ticket_, backend_, cancel_.get_token()),
                  [](const v1::Fetching& /*progress*/) {});
  if (backend_.stopping.stop_requested()) return ShuttingDown();
  if (!tables.ok()) return tables.status();
  absl::StatusOr<Proposal> proposal =
      std::exchange(proposal_.roads.read_again, nullptr)(*tables);
  if (!proposal.ok()) return proposal.status();
  proposal_ = *std::move(proposal);
  tables->clear();
  fetch_lease_.Release();
  next_ = &Appraisal::Price;
  return absl::OkStatus();
}

absl::Status Appraisal::Price() {
  const Budget budget(TimeLimits(), cancel_.get_token());
  if (budget.Spent()) return WhyStopped(budget.reason());
  const Problem& problem = proposal_.problem;
  const std::optional<Evaluation> evaluation =
      problem.evaluate_within(proposal_.given.plan, budget);
  if (!evaluation) return WhyStopped(budget.reason());
  const ResponseSize size(*evaluation, problem.catalogue);
  if (absl::Status status = AdmitResponse(size, response_lease_); !status.ok())
    return status;
  response_ = WriteVerdict(proposal_, *evaluation);
  if (!proposal_.roads.shapes) return write_(response_);
  next_ = &Appraisal::Shape;
  return absl::OkStatus();
}

absl::Status Appraisal::Shape() {
  for (const std::string& warning : AddShapes(
           {response_.mutable_plan()}, proposal_.roads.travels,
           proposal_.problem.catalogue,
           PatienceOf(ticket_, backend_, cancel_.get_token()), response_lease_))
    response_.add_warnings(warning);
  return write_(response_);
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
  read_ = nullptr;
  proposal_ = {};
  response_ = {};
  lease_.Release();
  fetch_lease_.Release();
  if (status.ok()) {
    backend_.metrics.CountEvaluation(ticket_.problem);
  } else {
    RecordError(ticket_, status, backend_);
  }
  std::exchange(finish_, nullptr)(status);
}

}  // namespace rondo::server
