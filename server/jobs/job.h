#ifndef RONDO_SERVER_JOBS_JOB_H_
#define RONDO_SERVER_JOBS_JOB_H_

#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <utility>

#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/jobs/task.h"
#include "server/jobs/ticket.h"

namespace rondo::server {

// One solve from its arrival to its answer, whichever RPC asked for it. One of
// the backend's readers checks the request, and then it joins the queue. With
// roads, an errand fetches the travel times before that, and another the shapes
// after the search. Its response counts against the memory for as long as the
// job lives.
class Job : public std::enable_shared_from_this<Job> {
 public:
  // Claims what it needs from the lease.
  using Read = std::function<absl::StatusOr<Task>(MemoryPool::Lease&)>;

  // Calls may come from any thread.
  class Listener {
   public:
    virtual ~Listener() = default;
    // Only with roads, and only before OnQueued().
    virtual void OnFetching(const v1::Fetching& /*progress*/) {}
    // With the position at which the job joined the queue. The job may have
    // started by then, and even ended.
    virtual void OnQueued(int /*position*/) {}
    virtual void OnStarted(int /*threads*/) {}
    virtual void OnIncumbent(const Outcome& /*outcome*/) {}
    // Encodes the response for the caller.
    virtual absl::Status OnResult(v1::SolveResponse response) = 0;
    // Exactly once. If `status` is OK, there was a result.
    virtual void OnEnd(const absl::Status& status) = 0;
  };

  Job(Backend& backend, Ticket ticket)
      : backend_(backend),
        ticket_(std::move(ticket)),
        lease_(backend.memory),
        fetch_lease_(backend.memory),
        response_lease_(backend.memory) {}

  // Returns at once.
  void Start(const Read& read, std::shared_ptr<Listener> listener);

  // Frees the job's place or workers. The listener still hears of its end.
  void Cancel() { cancel_.request_stop(); }

  // From 1; nothing unless the job waits. Only after OnQueued().
  std::optional<int> Position() const;

  // Only for an outcome that the listener was given. The response's memory is
  // claimed from `lease`.
  absl::StatusOr<v1::SolveResponse> Describe(Outcome outcome,
                                             MemoryPool::Lease& lease) const;

 private:
  using StopCallback = std::stop_callback<std::function<void()>>;

  void Check(const Read& read);
  absl::Status Accept(absl::StatusOr<Task> task, MemoryPool::Lease& lease);
  absl::Status StartFetching();
  absl::Status Fetch();
  void JoinQueue();
  absl::Status Enqueue();
  void Announce(Listener& listener);
  void Withdraw(const absl::Status& why);
  absl::Status Solve(Team& team);
  absl::Status StartShaping();
  absl::Status Shape();
  absl::Status Deliver();
  void AfterSearch(const absl::Status& status);
  void End(const absl::Status& status);

  Backend& backend_;
  const Ticket ticket_;
  MemoryPool::Lease lease_;
  MemoryPool::Lease fetch_lease_;
  MemoryPool::Lease response_lease_;
  std::shared_ptr<Listener> listener_;
  Task task_;
  v1::SolveResponse response_;  // From the search until it is delivered.
  std::optional<JobQueue::Ticket> place_;
  std::stop_source cancel_;
  Seconds queued_{0};
  std::optional<StopCallback> on_cancel_;
  std::optional<StopCallback> on_drain_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_JOB_H_
