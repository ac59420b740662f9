#ifndef RONDO_SERVER_RUNTIME_JOB_QUEUE_H_
#define RONDO_SERVER_RUNTIME_JOB_QUEUE_H_

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "solvers/core/clock.h"
#include "solvers/core/team.h"

namespace rondo::server {

// A bounded queue in front of a fixed pool of workers. Jobs start in order of
// arrival, each when as many workers are free as it asks for; none overtakes,
// so a wide job cannot starve. Thread-safe.
class JobQueue {
 public:
  using Ticket = uint64_t;
  // Runs on the job's first worker and must not throw. What it returns is
  // called once the job's workers count as free, so that a caller who is
  // answered from there finds room for their next job.
  using Job = std::function<std::function<void()>(Team&)>;

  struct Load {
    int waiting = 0;
    int busy_workers = 0;
  };

  // At most `capacity` jobs wait; those that run do not count.
  JobQueue(int workers, int capacity);
  ~JobQueue() { Close(); }

  // Until no job waits or runs, or until `end`.
  void AwaitIdle(Instant end);

  // Waits for every job that was accepted and not withdrawn, and ends the
  // workers. Nothing may be submitted afterwards.
  void Close();

  int workers() const { return workers_; }
  int capacity() const { return capacity_; }
  Load load() const;

  // `threads` is from 1 to workers(). Nothing if the queue is full.
  std::optional<Ticket> Submit(int threads, Job job);

  // False if the job has started, or is about to.
  bool Withdraw(Ticket ticket);

  // From 1; nothing once the job no longer waits.
  std::optional<int> Position(Ticket ticket) const;

 private:
  struct Waiting {
    Ticket ticket = 0;
    int threads = 0;
    Job job;
  };

  // One worker's part in a job. Member 0 runs it.
  struct Seat {
    std::shared_ptr<Team> team;
    int member = 0;
    Job job;
  };

  std::deque<Waiting>::const_iterator Find(Ticket ticket) const;
  void Dispatch();
  void Work(const std::stop_token& closing);

  const int workers_;
  const int capacity_;
  mutable std::mutex mutex_;
  std::condition_variable_any seated_;
  std::condition_variable idle_;
  std::deque<Waiting> waiting_;  // Ascending tickets.
  std::deque<Seat> seats_;
  int free_;
  Ticket next_ticket_ = 0;
  std::vector<std::jthread> threads_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_JOB_QUEUE_H_
