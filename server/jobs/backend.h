#ifndef RONDO_SERVER_JOBS_BACKEND_H_
#define RONDO_SERVER_JOBS_BACKEND_H_

#include <algorithm>
#include <stop_token>
#include <utility>
#include <vector>

#include "server/roads/router.h"
#include "server/runtime/access.h"
#include "server/runtime/config.h"
#include "server/runtime/errands.h"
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

  // Each call that waits for a router holds a thread and a few sockets.
  static constexpr int kMostErrands = 128;

  Backend(const Config& config, Tokens known,
          const std::vector<RouterAddress>& addresses = {})
      : capacity(config.capacity),
        tokens(std::move(known)),
        log(config.log),
        memory(capacity.memory_bytes),
        queue(capacity.workers, capacity.queue),
        readers(SideThreads(capacity), SideQueue(capacity)),
        evaluators(SideThreads(capacity), SideQueue(capacity)),
        metrics(queue, memory, draining.get_token()),
        routers(addresses, config.routers, metrics) {}

  ~Backend() { Close(); }

  // Until `end` at the latest. A call with roads passes from an errand to a
  // queue and back, so each is awaited in that order.
  void AwaitIdle(Instant end) {
    errands.AwaitIdle(end);
    queue.AwaitIdle(end);
    evaluators.AwaitIdle(end);
    errands.AwaitIdle(end);
  }

  // Work may outlive its call by a moment, and reports to the metrics. The
  // readers and the errands end first, because they fill the queues.
  void Close() {
    readers.Close();
    errands.Close();
    evaluators.Close();
    queue.Close();
  }

  const Capacity capacity;
  const Tokens tokens;
  const Log log;
  std::stop_source draining;  // No more jobs start.
  std::stop_source stopping;  // The running ones answer now.
  MemoryPool memory;
  JobQueue queue;                 // Of solves.
  JobQueue readers;               // Check the requests of solves.
  JobQueue evaluators;            // Answer Evaluate.
  Errands errands{kMostErrands};  // Wait for routers.
  Metrics metrics;
  Routers routers;
  Ticker ticker;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_BACKEND_H_
