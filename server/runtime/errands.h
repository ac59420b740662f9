#ifndef RONDO_SERVER_RUNTIME_ERRANDS_H_
#define RONDO_SERVER_RUNTIME_ERRANDS_H_

#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>
#include <thread>

#include "solvers/core/clock.h"

namespace rondo::server {

// Work that mostly waits for another server. Each errand has a thread of its
// own, so one that waits long holds up no other. Thread-safe.
class Errands {
 public:
  explicit Errands(int capacity) : capacity_(capacity) {}
  ~Errands() { Close(); }

  // False if `capacity` errands are running already, or after Close(). The
  // errand must not throw.
  bool Start(std::function<void()> errand);

  // Until no errand runs, or until `end`.
  void AwaitIdle(Instant end);

  // Refuses new errands, and waits for those that run.
  void Close();

  int capacity() const { return capacity_; }

 private:
  using Threads = std::list<std::jthread>;

  const int capacity_;
  std::mutex mutex_;
  std::condition_variable idle_;
  bool closed_ = false;
  Threads running_;
  Threads ended_;  // A thread cannot join itself, so the next call does.
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_ERRANDS_H_
