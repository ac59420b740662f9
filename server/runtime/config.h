#ifndef RONDO_SERVER_RUNTIME_CONFIG_H_
#define RONDO_SERVER_RUNTIME_CONFIG_H_

#include <algorithm>
#include <string>
#include <vector>

#include "server/runtime/machine.h"
#include "solvers/core/numbers.h"

namespace rondo::server {

// What one server accepts. Each is a flag of rondo-server, which sets its own
// defaults; these ones refuse nothing that the machine can do.
struct Capacity {
  int workers = AvailableCores();
  int queue = 256;
  double message_bytes = kInfinity;
  double locations = kInfinity;  // And as many stops.
  double seconds = kInfinity;
  double threads = kInfinity;
  // For all queued and running jobs. The rest is for gRPC and the program.
  double memory_bytes = 0.7 * AvailableMemory();
};

// Paths; empty where not used.
struct Credentials {
  std::string certificate;
  std::string key;
  std::string client_ca;
  std::string tokens;
};

struct RouterSettings {
  std::vector<std::string> addresses;  // Each is NAME=URL.
  double timeout_seconds = 30;         // For one request.
  // Beside the memory of the jobs.
  double cache_bytes = std::min(256e6, 0.1 * AvailableMemory());
};

enum class LogFormat : uint8_t { kNone, kText, kJson };

struct Config {
  // HOST:PORT, where port 0 takes a free one. Empty: do not listen.
  std::string listen;
  std::string metrics_listen;
  // Whether to start, with a warning, if the metrics address is taken: a
  // second server on one machine should not fail over a default.
  bool metrics_optional = false;
  Capacity capacity;
  Credentials credentials;
  RouterSettings routers;
  LogFormat log = LogFormat::kNone;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_CONFIG_H_
