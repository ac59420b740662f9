#ifndef RONDO_SERVER_RUNTIME_BACKEND_H_
#define RONDO_SERVER_RUNTIME_BACKEND_H_

#include <algorithm>
#include <stop_token>
#include <utility>

#include "server/runtime/access.h"
#include "server/runtime/config.h"
#include "server/runtime/job_queue.h"
#include "server/runtime/log.h"
#include "server/runtime/memory_pool.h"
#include "server/runtime/metrics.h"
#include "server/runtime/ticker.h"

namespace rondo::server {

// What all calls of one server share.
struct Backend {
  // Reading a request and pricing a plan are mostly brief, so each has a few
  // threads, and a queue that only a flood fills.
  static int SideThreads(const Capacity& capacity) {
    return std::clamp(capacity.workers / 2, 2, 16);
  }
  static int SideQueue(const Capacity& capacity) {
    return std::max(capacity.queue, 1024);
  }

  Backend(const Config& config, Tokens known)
      : capacity(config.capacity),
        tokens(std::move(known)),
        log(config.log),
        memory(capacity.memory_bytes),
        queue(capacity.workers, capacity.queue),
        readers(SideThreads(capacity), SideQueue(capacity)),
        evaluators(SideThreads(capacity), SideQueue(capacity)),
        metrics(queue, memory, draining.get_token()) {}

  ~Backend() { Close(); }

  // Work may outlive its call by a moment, and reports to the metrics. The
  // readers end first, because they fill the queue.
  void Close() {
    readers.Close();
    evaluators.Close();
    queue.Close();
  }

  const Capacity capacity;
  const Tokens tokens;
  const Log log;
  std::stop_source draining;  // No more jobs start.
  std::stop_source stopping;  // The running ones answer now.
  MemoryPool memory;
  JobQueue queue;       // Of solves.
  JobQueue readers;     // Check the requests of solves.
  JobQueue evaluators;  // Answer Evaluate.
  Metrics metrics;
  Ticker ticker;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_BACKEND_H_
