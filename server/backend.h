#ifndef RONDO_SERVER_BACKEND_H_
#define RONDO_SERVER_BACKEND_H_

#include <stop_token>
#include <utility>

#include "server/access.h"
#include "server/config.h"
#include "server/job_queue.h"
#include "server/log.h"
#include "server/memory_pool.h"
#include "server/metrics.h"
#include "server/ticker.h"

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

#endif  // RONDO_SERVER_BACKEND_H_
