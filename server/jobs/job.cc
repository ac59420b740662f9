#include "server/jobs/job.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/jobs/admission.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

// How long before the caller's deadline the search stops, so that the answer
// can be written, sent and read in time.
// A large request, such as one with long ids, has a large answer.
Seconds ReplyMargin(Seconds time_left, size_t request_bytes) {
  constexpr double kBytesASecond = 100e6;
  const Seconds wanted =
      std::clamp(time_left / 10, Seconds(0.05), Seconds(0.25)) +
      Seconds(static_cast<double>(request_bytes) / kBytesASecond);
  return std::min(wanted, time_left / 2);
}

absl::Status CancelledInQueue() {
  return absl::CancelledError("cancelled in the queue");
}

}  // namespace

void Job::Start(const Read& read, std::shared_ptr<Listener> listener) {
  listener_ = std::move(listener);
  const auto check = [self = shared_from_this(), heard_by = listener_,
                      read](Team& /*team*/) {
    absl::Status status = Guard([&] { return self->Prepare(read); });
    if (status.ok()) status = Guard([&] { return self->Enqueue(); });
    if (status.ok()) {
      self->Announce(*heard_by);
    } else {
      self->End(status);
    }
    return nullptr;
  };
  const absl::Status received = Guard([&] {
    if (absl::Status status = Receive(ticket_, backend_, lease_); !status.ok())
      return status;
    if (backend_.readers.Submit(1, check)) return absl::OkStatus();
    return absl::ResourceExhaustedError(absl::StrCat(
        "the server has its limit of ", backend_.readers.capacity(),
        " requests that wait to be read"));
  });
  if (!received.ok()) End(received);
}

std::optional<int> Job::Position() const {
  return place_ ? backend_.queue.Position(*place_) : std::nullopt;
}

absl::StatusOr<v1::SolveResponse> Job::Describe(
    Outcome outcome, MemoryPool::Lease& lease) const {
  const Catalogue& catalogue = task_.problem.catalogue;
  if (absl::Status status = AdmitOutcome(outcome, catalogue, lease);
      !status.ok())
    return status;
  v1::SolveResponse response = WriteResponse(outcome, queued_, catalogue);
  response.mutable_summary()->set_request_id(ticket_.request_id);
  return response;
}

absl::Status Job::Prepare(const Read& read) {
  if (cancel_.stop_requested()) return CancelledInQueue();
  absl::StatusOr<Task> task = read(lease_);
  if (!task.ok()) return task.status();
  task_ = *std::move(task);
  if (const auto left = ticket_.time_left) {
    task_.options.limits.deadline =
        ticket_.arrival + *left - ReplyMargin(*left, ticket_.request_bytes);
  }
  return AdmitTask(task_, backend_.capacity, lease_);
}

absl::Status Job::Enqueue() {
  if (backend_.draining.stop_requested()) return ShuttingDown();
  place_ = backend_.queue.Submit(
      task_.options.threads, [self = shared_from_this()](Team& team) {
        return [self, status = Guard([&] { return self->Solve(team); })] {
          self->End(status);
        };
      });
  if (place_) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the queue is full: its limit (--queue) is ",
                   backend_.queue.capacity(), " waiting jobs"));
}

void Job::Announce(Listener& listener) {
  listener.OnQueued(Position().value_or(1));
  // If the stop has come already, its callback runs at once.
  on_cancel_.emplace(cancel_.get_token(), [job = weak_from_this()] {
    if (const auto self = job.lock()) self->Withdraw(CancelledInQueue());
  });
  on_drain_.emplace(backend_.draining.get_token(), [job = weak_from_this()] {
    if (const auto self = job.lock()) self->Withdraw(ShuttingDown());
  });
}

void Job::Withdraw(const absl::Status& why) {
  if (place_ && backend_.queue.Withdraw(*place_)) End(why);
}

absl::Status Job::Solve(Team& team) {
  queued_ = Now() - ticket_.arrival;
  bool first = true;
  absl::Status room;
  const auto on_incumbent = [&](const Outcome& outcome) {
    if (std::exchange(first, false)) {
      backend_.metrics.CountFirstPlan(ticket_.problem, outcome.elapsed);
      // The first plan shows how large the response will be. If there is no
      // room for it, the caller should not wait for the search to learn that.
      if (outcome.best) {
        room =
            AdmitResponse({outcome, task_.problem.catalogue}, response_lease_);
      }
      if (!room.ok()) cancel_.request_stop();
    }
    if (room.ok()) listener_->OnIncumbent(outcome);
  };
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  listener_->OnStarted(team.size());
  Outcome outcome =
      Perform(task_, team,
              {.cancel = cancel_.get_token(),
               .on_incumbent = on_incumbent,
               .reserve = [&](double bytes) { return lease_.Claim(bytes); }});
  if (!room.ok()) return room;
  if (outcome.refusal)
    return absl::ResourceExhaustedError("algorithm: " +
                                        outcome.refusal->message);
  if (outcome.stop_reason == StopReason::kCancelled &&
      backend_.stopping.stop_requested())
    outcome.stop_reason = StopReason::kShutdown;
  return Deliver(std::move(outcome));
}

absl::Status Job::Deliver(Outcome outcome) {
  absl::StatusOr<v1::SolveResponse> response =
      Describe(std::move(outcome), response_lease_);
  if (!response.ok()) return response.status();
  const v1::Summary summary = response->summary();
  const auto wire_bytes = static_cast<double>(response->ByteSizeLong());
  if (absl::Status status = listener_->OnResult(*std::move(response));
      !status.ok())
    return status;
  // Only the encoded response is left.
  response_lease_.Resize(wire_bytes);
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
       {"total_seconds", (Now() - ticket_.arrival).count()}});
  return absl::OkStatus();
}

void Job::End(const absl::Status& status) {
  // A reader that stalls must not hold on to the model.
  task_.problem.evaluate = nullptr;
  task_.problem.evaluate_within = nullptr;
  task_.problem.refuse = nullptr;
  task_.problem.solve = nullptr;
  task_.problem.shorten = nullptr;
  task_.initial.reset();
  lease_.Release();
  if (!status.ok()) RecordError(ticket_, status, backend_);
  std::exchange(listener_, nullptr)->OnEnd(status);
}

}  // namespace rondo::server
