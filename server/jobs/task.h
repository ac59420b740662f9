#ifndef RONDO_SERVER_JOBS_TASK_H_
#define RONDO_SERVER_JOBS_TASK_H_

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "rondo/v1/solve.pb.h"
#include "server/jobs/road_work.h"
#include "server/requests/options_reader.h"
#include "server/requests/plan_reader.h"
#include "server/requests/problem.h"

// From request to answer, for any problem and without gRPC.

namespace rondo::server {

// A request that has passed every check.
struct Task {
  Problem problem;
  Options options;
  int algorithm = 0;
  std::optional<GivenPlan> initial;
  std::vector<std::string> warnings;
  RoadNeeds<Task> roads;
};

// `faults` holds what reading `problem` found. `algorithm` is absent if the
// request's is unknown, and `initial` null if it has none.
absl::StatusOr<Task> MakeTask(Problem problem, const v1::SolveOptions& options,
                              std::optional<int> algorithm,
                              const v1::Plan* initial, Faults faults,
                              std::optional<double> now = std::nullopt);

// Solves on the calling thread, which is member 0 of `team`. The task fills in
// its part of `setup`.
Outcome Perform(const Task& task, Team& team, Run::Setup setup);

// A checked request to price a plan.
struct Proposal {
  Problem problem;
  GivenPlan given;
  std::vector<std::string> warnings;
  RoadNeeds<Proposal> roads;
};

// `plan` is null if the request has none.
absl::StatusOr<Proposal> MakeProposal(Problem problem, const v1::Plan* plan,
                                      Faults faults);

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_TASK_H_
