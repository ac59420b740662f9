#include "server/requests/options_reader.h"

#include "server/requests/checks.h"
#include "server/runtime/durations.h"

namespace rondo::server {
namespace {

Seconds ReadDuration(const google::protobuf::Duration& duration,
                     const Path& path, Faults& faults) {
  return Seconds(CheckNumber(InSeconds(duration), kPositive, path, faults));
}

}  // namespace

Options ReadOptions(const v1::SolveOptions& options, const Path& path,
                    Faults& faults) {
  Options read = {.seed = options.seed()};
  Limits& limits = read.limits;
  if (options.has_time_limit()) {
    limits.time =
        ReadDuration(options.time_limit(), path / "timeLimit", faults);
  }
  if (options.has_stall_limit()) {
    limits.stall =
        ReadDuration(options.stall_limit(), path / "stallLimit", faults);
  }
  if (options.has_iteration_limit()) {
    limits.iterations = options.iteration_limit();
    CheckNumber(static_cast<double>(*limits.iterations), kPositive,
                path / "iterationLimit", faults);
  }
  if (options.has_target_objective()) {
    limits.target = CheckNumber(options.target_objective(), {-1e300, 1e300},
                                path / "targetObjective", faults);
  }
  if (options.has_relative_gap()) {
    limits.relative_gap =
        CheckNumber(options.relative_gap(), {.least = 0, .most = 1},
                    path / "relativeGap", faults);
  }
  if (options.has_threads()) {
    read.threads = options.threads();
    CheckNumber(read.threads, kPositive, path / "threads", faults);
  }
  return read;
}

}  // namespace rondo::server
