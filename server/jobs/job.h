#ifndef RONDO_SERVER_JOBS_JOB_H_
#define RONDO_SERVER_JOBS_JOB_H_

#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/jobs/task.h"
#include "server/runtime/backend.h"

namespace rondo::server {

// What is known of a call before its request is read.
struct Ticket {
  std::string problem;  // The name for logs and metrics.
  std::string request_id;
  size_t request_bytes = 0;
  bool authorised = false;
  std::optional<Seconds> time_left;  // Until the caller's deadline.
};

// Whether the server will read the request at all.
absl::Status Receive(const Ticket& ticket, Backend& backend,
                     MemoryPool::Lease& lease);

// Counts and logs a call that ends with an error.
void RecordError(const Ticket& ticket, const absl::Status& status,
                 Backend& backend);

// One solve from its arrival to its answer, whichever RPC asked for it.
class Job : public std::enable_shared_from_this<Job> {
 public:
  using Answer = absl::StatusOr<v1::SolveResponse>;

  // Calls may come from any thread, and must be quick.
  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void OnStarted(int /*threads*/) {}
    virtual void OnIncumbent(const Outcome& /*outcome*/) {}
    // Exactly once, and last.
    virtual void OnAnswer(Answer answer) = 0;
  };

  Job(Backend& backend, Ticket ticket)
      : backend_(backend), ticket_(std::move(ticket)), lease_(backend.memory) {}

  // Queues the task that `read` makes, or answers with its error. Returns the
  // position at which the job joined the queue; nothing if it was refused.
  std::optional<int> Start(const std::function<absl::StatusOr<Task>()>& read,
                           std::shared_ptr<Listener> listener);

  // Frees the job's place or workers. The listener still gets its answer.
  void Cancel();

  // From 1; nothing unless the job waits.
  std::optional<int> Position() const;

  // Only for an outcome that the listener was given.
  v1::SolveResponse Describe(const Outcome& outcome) const;

 private:
  absl::Status Prepare(const std::function<absl::StatusOr<Task>()>& read);
  Answer Solve(Team& team);
  void Withdraw(absl::Status why);
  void Reply(Answer answer);

  Backend& backend_;
  const Ticket ticket_;
  const Instant arrival_ = Now();
  MemoryPool::Lease lease_;
  std::shared_ptr<Listener> listener_;
  Task task_;
  std::optional<JobQueue::Ticket> place_;
  std::stop_source cancel_;
  Seconds queued_{0};
  std::optional<std::stop_callback<std::function<void()>>> on_drain_;
};

// Runs `work`, and turns an exception into an error for its call alone.
absl::Status Guard(const std::function<absl::Status()>& work);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_JOB_H_
