#include "server/jobs/job.h"

#include <algorithm>
#include <exception>
#include <new>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/jobs/admission.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

// How long before the caller's deadline the search stops, so that the answer
// can be written, sent and read in time.
Seconds ReplyMargin(Seconds time_left) {
  const Seconds wanted =
      std::clamp(time_left / 10, Seconds(0.05), Seconds(0.25));
  return std::min(wanted, time_left / 2);
}

absl::Status ShuttingDown() {
  return absl::UnavailableError("the server is shutting down");
}

}  // namespace

absl::Status Guard(const std::function<absl::Status()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the server ran out of memory");
  } catch (const std::exception& error) {
    return absl::InternalError(error.what());
  } catch (...) {
    return absl::InternalError("a solver library failed");
  }
}

absl::Status Receive(const Ticket& ticket, Backend& backend,
                     MemoryPool::Lease& lease) {
  if (!ticket.authorised)
    return absl::UnauthenticatedError(
        "the call needs a bearer token that the server knows");
  if (backend.draining.stop_requested()) return ShuttingDown();
  return AdmitRequest(ticket.request_bytes, backend.capacity, lease);
}

// Messages may quote the user's ids, so only codes are logged.
void RecordError(const Ticket& ticket, const absl::Status& status,
                 Backend& backend) {
  backend.metrics.CountError(ticket.problem, status.code());
  backend.log.Write(
      absl::IsInternal(status) ? Log::Level::kError : Log::Level::kInfo,
      "refused",
      {{"request_id", ticket.request_id},
       {"problem", ticket.problem},
       {"error", absl::StatusCodeToString(status.code())}});
}

std::optional<int> Job::Start(const std::function<absl::StatusOr<Task>()>& read,
                              std::shared_ptr<Listener> listener) {
  listener_ = std::move(listener);
  if (absl::Status status = Guard([&] { return Prepare(read); });
      !status.ok()) {
    Reply(std::move(status));
    return std::nullopt;
  }
  place_ = backend_.queue.Submit(
      task_.options.threads, [self = shared_from_this()](Team& team) {
        return [self, answer = self->Solve(team)]() mutable {
          self->Reply(std::move(answer));
        };
      });
  if (!place_) {
    Reply(absl::ResourceExhaustedError(
        absl::StrCat("the queue is full: its limit (--queue) is ",
                     backend_.queue.capacity(), " waiting jobs")));
    return std::nullopt;
  }
  on_drain_.emplace(backend_.draining.get_token(), [job = weak_from_this()] {
    if (const auto self = job.lock()) self->Withdraw(ShuttingDown());
  });
  return Position().value_or(1);
}

void Job::Cancel() {
  cancel_.request_stop();
  Withdraw(absl::CancelledError("cancelled in the queue"));
}

void Job::Withdraw(absl::Status why) {
  if (place_ && backend_.queue.Withdraw(*place_)) Reply(std::move(why));
}

std::optional<int> Job::Position() const {
  return place_ ? backend_.queue.Position(*place_) : std::nullopt;
}

v1::SolveResponse Job::Describe(const Outcome& outcome) const {
  v1::SolveResponse response =
      WriteResponse(outcome, queued_, task_.problem.catalogue);
  response.mutable_summary()->set_request_id(ticket_.request_id);
  return response;
}

absl::Status Job::Prepare(const std::function<absl::StatusOr<Task>()>& read) {
  if (absl::Status status = Receive(ticket_, backend_, lease_); !status.ok())
    return status;
  absl::StatusOr<Task> task = read();
  if (!task.ok()) return task.status();
  task_ = *std::move(task);
  if (const auto left = ticket_.time_left)
    task_.options.limits.deadline = arrival_ + *left - ReplyMargin(*left);
  return AdmitTask(task_, backend_.capacity, lease_);
}

Job::Answer Job::Solve(Team& team) {
  queued_ = Now() - arrival_;
  v1::SolveResponse response;
  bool first = true;
  const auto on_incumbent = [&](const Outcome& outcome) {
    if (std::exchange(first, false))
      backend_.metrics.CountFirstPlan(ticket_.problem, outcome.elapsed);
    listener_->OnIncumbent(outcome);
  };
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  absl::Status status = Guard([&] {
    listener_->OnStarted(team.size());
    Outcome outcome =
        Perform(task_, team,
                {.cancel = cancel_.get_token(),
                 .on_incumbent = on_incumbent,
                 .reserve = [&](double bytes) { return lease_.Claim(bytes); }});
    if (outcome.refusal)
      return absl::ResourceExhaustedError("algorithm: " +
                                          outcome.refusal->message);
    if (outcome.stop_reason == StopReason::kCancelled &&
        backend_.stopping.stop_requested())
      outcome.stop_reason = StopReason::kShutdown;
    response = Describe(outcome);
    return absl::OkStatus();
  });
  if (!status.ok()) return status;
  return response;
}

void Job::Reply(Answer answer) {
  // A reader that stalls must not hold on to the model.
  task_.problem.evaluate = nullptr;
  task_.problem.refuse = nullptr;
  task_.problem.solve = nullptr;
  lease_.Release();
  if (answer.ok()) {
    const v1::Summary& summary = answer->summary();
    backend_.metrics.CountJob(ticket_.problem, summary);
    backend_.log.Write(
        Log::Level::kInfo, "solved",
        {{"request_id", ticket_.request_id},
         {"problem", ticket_.problem},
         {"status", v1::Status_Name(summary.status())},
         {"stop_reason", v1::StopReason_Name(summary.stop_reason())},
         {"algorithm", summary.algorithm()},
         {"threads", 1.0 * task_.options.threads},
         {"queued_seconds", queued_.count()},
         {"total_seconds", (Now() - arrival_).count()}});
  } else {
    RecordError(ticket_, answer.status(), backend_);
  }
  std::exchange(listener_, nullptr)->OnAnswer(std::move(answer));
}

}  // namespace rondo::server
