#ifndef RONDO_SERVER_JOB_H_
#define RONDO_SERVER_JOB_H_

#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/job_queue.h"
#include "server/metrics.h"
#include "server/task.h"
#include "server/ticker.h"
#include "spdlog/logger.h"

namespace rondo::server {

// What all calls of one server share.
struct Backend {
  JobQueue& queue;
  Ticker& ticker;
  Metrics& metrics;
  spdlog::logger& log;
};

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

  // `problem` is the name for logs and metrics. `time_left` is until the
  // caller's deadline, if there is one.
  Job(const Backend& backend, std::string problem,
      std::optional<Seconds> time_left);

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
  void Reply(Answer answer);

  const Backend backend_;
  const std::string problem_;
  const Instant arrival_ = Now();
  const std::optional<Seconds> time_left_;
  std::shared_ptr<Listener> listener_;
  Task task_;
  std::optional<JobQueue::Ticket> ticket_;
  std::stop_source cancel_;
  Seconds queued_{0};
};

// Runs `work`, and turns an exception into an error for its call alone.
absl::Status Guard(const std::function<absl::Status()>& work);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOB_H_
