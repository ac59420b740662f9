#include "server/job.h"

#include <algorithm>
#include <exception>
#include <new>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/response_writer.h"

namespace rondo::server {
namespace {

// How long before the caller's deadline the search stops, so that the answer
// can be written, sent and read in time.
Seconds ReplyMargin(Seconds time_left) {
  const Seconds wanted =
      std::clamp(time_left / 10, Seconds(0.05), Seconds(0.25));
  return std::min(wanted, time_left / 2);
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

Job::Job(const Backend& backend, std::string problem,
         std::optional<Seconds> time_left)
    : backend_(backend), problem_(std::move(problem)), time_left_(time_left) {}

std::optional<int> Job::Start(const std::function<absl::StatusOr<Task>()>& read,
                              std::shared_ptr<Listener> listener) {
  listener_ = std::move(listener);
  if (absl::Status status = Guard([&] { return Prepare(read); });
      !status.ok()) {
    Reply(std::move(status));
    return std::nullopt;
  }
  ticket_ = backend_.queue.Submit(
      task_.options.threads, [self = shared_from_this()](Team& team) {
        return [self, answer = self->Solve(team)]() mutable {
          self->Reply(std::move(answer));
        };
      });
  if (ticket_) return Position().value_or(1);
  Reply(absl::ResourceExhaustedError(
      absl::StrCat("the queue is full: its limit (--queue) is ",
                   backend_.queue.capacity(), " waiting jobs")));
  return std::nullopt;
}

void Job::Cancel() {
  cancel_.request_stop();
  if (ticket_ && backend_.queue.Withdraw(*ticket_)) {
    Reply(absl::CancelledError("cancelled in the queue"));
  }
}

std::optional<int> Job::Position() const {
  return ticket_ ? backend_.queue.Position(*ticket_) : std::nullopt;
}

v1::SolveResponse Job::Describe(const Outcome& outcome) const {
  return WriteResponse(outcome, queued_, task_.problem.catalogue);
}

absl::Status Job::Prepare(const std::function<absl::StatusOr<Task>()>& read) {
  absl::StatusOr<Task> task = read();
  if (!task.ok()) return task.status();
  task_ = *std::move(task);
  Options& options = task_.options;
  if (const int workers = backend_.queue.workers(); options.threads > workers) {
    task_.warnings.push_back(absl::StrCat("options.threads is reduced from ",
                                          options.threads, " to the server's ",
                                          workers, " workers"));
    options.threads = workers;
  }
  if (time_left_) {
    options.limits.deadline = arrival_ + *time_left_ - ReplyMargin(*time_left_);
  }
  return absl::OkStatus();
}

Job::Answer Job::Solve(Team& team) {
  queued_ = Now() - arrival_;
  v1::SolveResponse response;
  bool first = true;
  const auto on_incumbent = [&](const Outcome& outcome) {
    if (std::exchange(first, false)) {
      backend_.metrics.CountFirstPlan(problem_, outcome.elapsed);
    }
    listener_->OnIncumbent(outcome);
  };
  absl::Status status = Guard([&] {
    listener_->OnStarted(team.size());
    const Outcome outcome =
        Perform(task_, team, cancel_.get_token(), on_incumbent);
    if (outcome.refusal)
      return absl::ResourceExhaustedError("algorithm: " +
                                          outcome.refusal->message);
    response = Describe(outcome);
    return absl::OkStatus();
  });
  if (!status.ok()) return status;
  return response;
}

void Job::Reply(Answer answer) {
  // Messages may quote the user's ids, so only codes are logged.
  if (answer.ok()) {
    const v1::Summary& summary = answer->summary();
    backend_.metrics.CountJob(problem_, summary);
    backend_.log.info(
        "problem={} status={} stop_reason={} algorithm={} threads={} "
        "queued={:.3f}s total={:.3f}s",
        problem_, v1::Status_Name(summary.status()),
        v1::StopReason_Name(summary.stop_reason()), summary.algorithm(),
        task_.options.threads, queued_.count(), (Now() - arrival_).count());
  } else {
    const absl::StatusCode code = answer.status().code();
    backend_.metrics.CountError(problem_, code);
    backend_.log.log(code == absl::StatusCode::kInternal ? spdlog::level::err
                                                         : spdlog::level::info,
                     "problem={} error={}", problem_,
                     absl::StatusCodeToString(code));
  }
  std::exchange(listener_, nullptr)->OnAnswer(std::move(answer));
}

}  // namespace rondo::server
