#include "server/jobs/admission.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "solvers/search/legs.h"

namespace rondo::server {
namespace {

absl::Status Exceeds(const char* what, double value, const char* flag,
                     double limit) {
  if (value <= limit) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat(what, " is ", Format(value), ", but the server's limit (",
                   flag, ") is ", Format(limit)));
}

absl::Status Claim(double bytes, const Capacity& capacity,
                   MemoryPool::Lease& lease) {
  if (lease.Claim(bytes)) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrCat(
      "the job needs another ", std::ceil(bytes / 1e6),
      " MB, which is not free: the limit for all jobs (--memory) is ",
      std::floor(capacity.memory_bytes / 1e6), " MB"));
}

// What any problem's search needs at most: tables of times and of distances,
// both ways for a matrix; neighbours and plans; and each thread's routes.
double SearchBytes(const Task& task) {
  const Catalogue& catalogue = task.problem.catalogue;
  const double nodes = catalogue.stops.size() + catalogue.vehicles.size() +
                       catalogue.facilities.size() + 1;
  const bool tabulated =
      catalogue.locations > 0 && nodes <= Legs::kMostTabulated;
  const double days = std::max(catalogue.days, 1);
  const double routes =
      days * (100.0 * nodes + 1000.0 * catalogue.vehicles.size());
  return (tabulated ? 32 * nodes * nodes : 0) + 1500 * nodes +
         (2 + task.options.threads) * (routes + 400 * nodes);
}

}  // namespace

absl::Status AdmitRequest(size_t bytes, const Capacity& capacity,
                          MemoryPool::Lease& lease) {
  // The bytes on the wire, the parsed message, and the model.
  return Claim(4.0 * static_cast<double>(bytes), capacity, lease);
}

absl::Status AdmitTask(Task& task, const Capacity& capacity,
                       MemoryPool::Lease& lease) {
  const Catalogue& catalogue = task.problem.catalogue;
  Options& options = task.options;
  Limits& limits = options.limits;
  absl::Status status = Exceeds("the number of locations", catalogue.locations,
                                "--max-locations", capacity.locations);
  status.Update(Exceeds("the number of stops", catalogue.stops.size(),
                        "--max-locations", capacity.locations));
  status.Update(Exceeds("options.threads", options.threads, "--max-threads",
                        capacity.threads));
  status.Update(Exceeds("options.timeLimit, in seconds,",
                        limits.time.value_or(Seconds(0)).count(),
                        "--max-time-limit", capacity.seconds));
  if (!status.ok()) return status;

  if (options.threads > capacity.workers) {
    task.warnings.push_back(absl::StrCat("options.threads is reduced from ",
                                         options.threads, " to the server's ",
                                         capacity.workers, " workers"));
    options.threads = capacity.workers;
  }
  const bool could_outlast = limits.iterations || limits.stall ||
                             Budget::kDefaultTime.count() > capacity.seconds;
  if (!limits.time && could_outlast && std::isfinite(capacity.seconds))
    limits.time = Seconds(capacity.seconds);
  return Claim(SearchBytes(task), capacity, lease);
}

}  // namespace rondo::server
