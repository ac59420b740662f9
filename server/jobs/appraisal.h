#ifndef RONDO_SERVER_JOBS_APPRAISAL_H_
#define RONDO_SERVER_JOBS_APPRAISAL_H_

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

// One call of Evaluate, from its arrival to its answer. It runs on the
// backend's evaluators, so it waits behind no solve and holds up no other call.
// With roads, errands fetch the travel times before that and the shapes after.
// Its response counts against the memory for as long as the appraisal lives.
class Appraisal : public std::enable_shared_from_this<Appraisal> {
 public:
  // Claims what it needs from the lease.
  using Read = std::function<absl::StatusOr<Proposal>(MemoryPool::Lease&)>;
  // Encodes the response for the caller.
  using Write = std::function<absl::Status(const v1::EvaluateResponse&)>;
  // Called exactly once and last, from any thread.
  using Finish = std::function<void(const absl::Status&)>;

  Appraisal(Backend& backend, Ticket ticket)
      : backend_(backend),
        ticket_(std::move(ticket)),
        lease_(backend.memory),
        fetch_lease_(backend.memory),
        response_lease_(backend.memory) {}

  void Start(const Read& read, const Write& write, Finish finish);

  // Frees its place or its thread. Only after Start().
  void Cancel();

 private:
  // A step that does not end the call leaves the one to follow in `next_`.
  using Step = absl::Status (Appraisal::*)();

  absl::Status Check();
  absl::Status Fetch();
  absl::Status Price();
  absl::Status Shape();

  absl::StatusOr<JobQueue::Ticket> SubmitToEvaluators(Step step);
  absl::Status Take(Step step);
  void Continue(const absl::Status& status);
  Limits TimeLimits() const;
  absl::Status WhyStopped(StopReason reason) const;
  void Conclude(const absl::Status& status);

  Backend& backend_;
  const Ticket ticket_;
  MemoryPool::Lease lease_;
  MemoryPool::Lease fetch_lease_;
  MemoryPool::Lease response_lease_;
  Read read_;
  Write write_;
  Finish finish_;
  Step next_ = nullptr;
  Proposal proposal_;
  v1::EvaluateResponse response_;
  std::optional<JobQueue::Ticket> place_;  // Of the first step.
  std::stop_source cancel_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_APPRAISAL_H_
