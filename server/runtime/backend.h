#ifndef RONDO_SERVER_RUNTIME_BACKEND_H_
#define RONDO_SERVER_RUNTIME_BACKEND_H_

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
  Backend(const Config& config, Tokens known)
      : capacity(config.capacity),
        tokens(std::move(known)),
        log(config.log),
        memory(capacity.memory_bytes),
        queue(capacity.workers, capacity.queue),
        metrics(queue, memory, draining.get_token()) {}

  const Capacity capacity;
  const Tokens tokens;
  const Log log;
  std::stop_source draining;  // No more jobs start.
  std::stop_source stopping;  // The running ones answer now.
  MemoryPool memory;
  JobQueue queue;
  Metrics metrics;
  Ticker ticker;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_BACKEND_H_
