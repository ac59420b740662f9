#ifndef RONDO_SERVER_RUNTIME_METRICS_H_
#define RONDO_SERVER_RUNTIME_METRICS_H_

#include <cstdint>
#include <memory>
#include <stop_token>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/runtime/job_queue.h"
#include "server/runtime/memory_pool.h"
#include "solvers/core/clock.h"

namespace rondo::server {

// What /metrics shows. Thread-safe. No label holds a user's text.
class Metrics {
 public:
  Metrics(const JobQueue& queue, const MemoryPool& memory,
          std::stop_token draining);
  ~Metrics();

  // Serves /metrics and /ready on HOST:PORT and returns the port, which matters
  // if PORT is 0.
  absl::StatusOr<int> Expose(const std::string& address);

  // Shows the problem's errors and evaluations from now on, at 0. Prometheus
  // sees no increase in a counter that first appears at 1.
  void AddProblem(const std::string& problem);

  void CountJob(const std::string& problem, const v1::Summary& summary);
  void CountFirstPlan(const std::string& problem, Seconds since_start);
  void CountEvaluation(const std::string& problem);
  // A call that ended with an error rather than a response.
  void CountError(const std::string& problem, absl::StatusCode code);

  // Shows the router's counters from now on, at 0.
  void AddRouter(const std::string& router);
  // `outcome` is "ok", "too_big" or "failed".
  void CountRouterRequest(const std::string& router, const char* outcome,
                          Seconds duration);
  // `source` is "router" or "cache".
  void CountRouterLegs(const std::string& router, const char* source,
                       int64_t legs);
  void SetRouterCacheBytes(double bytes);

 private:
  struct Instruments;

  std::unique_ptr<Instruments> instruments_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_METRICS_H_
