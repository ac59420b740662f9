#include "server/jobs/task.h"

#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

constexpr int kMostRepairsNamed = 3;

std::vector<v1::Violation> AllViolations(const GivenPlan& given,
                                         const Evaluation& evaluation,
                                         const Catalogue& catalogue) {
  std::vector<v1::Violation> violations = given.strays;
  for (const Violation& violation : evaluation.violations) {
    violations.push_back(WriteViolation(violation, catalogue));
  }
  return violations;
}

void WarmStart(const Problem& problem, const GivenPlan& given, Run& run) {
  const std::vector<v1::Violation> violations =
      AllViolations(given, problem.evaluate(given.plan), problem.catalogue);
  if (!violations.empty()) {
    std::string warning = "the initial plan was repaired: ";
    for (int i = 0; i < Size(violations); ++i) {
      if (i == kMostRepairsNamed) {
        absl::StrAppend(&warning, "; and ", Size(violations) - i, " more");
        break;
      }
      absl::StrAppend(&warning, i > 0 ? "; " : "", violations[i].message());
    }
    run.Warn(std::move(warning));
  }
  run.SetAlgorithm("initial-plan");
  run.Offer(given.plan);
}

}  // namespace

absl::StatusOr<Task> MakeTask(Problem problem, const v1::SolveOptions& options,
                              std::optional<int> algorithm,
                              const v1::Plan* initial, Faults faults) {
  Task task = {.problem = std::move(problem),
               .options = ReadOptions(options, Path("options"), faults),
               .algorithm = algorithm.value_or(0),
               .warnings = faults.warnings()};
  if (!algorithm) faults.Add(Path("algorithm"), "has an unknown value");
  if (!faults.empty()) return faults.ToStatus();
  if (const auto refusal = task.problem.refuse(task.algorithm)) {
    if (refusal->too_large) {
      return absl::ResourceExhaustedError("algorithm: " + refusal->message);
    }
    faults.Add(Path("algorithm"), refusal->message);
    return faults.ToStatus();
  }
  if (initial != nullptr) {
    task.initial = ReadPlan(*initial, task.problem.catalogue);
  }
  return task;
}

Outcome Perform(const Task& task, Team& team, Run::Setup setup) {
  const Problem& problem = task.problem;
  setup.sense = problem.sense;
  setup.limits = task.options.limits;
  setup.seed = task.options.seed;
  setup.evaluate = problem.evaluate;
  setup.method_named = task.algorithm != 0;
  Run run(std::move(setup), team);
  for (const std::string& warning : task.warnings) run.Warn(warning);
  if (task.initial) WarmStart(problem, *task.initial, run);
  problem.solve(task.algorithm, task.initial ? &task.initial->plan : nullptr,
                run);
  return run.Finish();
}

absl::StatusOr<v1::EvaluateResponse> Appraise(const Problem& problem,
                                              const v1::Plan* plan,
                                              Faults faults) {
  if (plan == nullptr) faults.Add(Path("plan"), "is required");
  if (plan == nullptr || !faults.empty()) return faults.ToStatus();
  const GivenPlan given = ReadPlan(*plan, problem.catalogue);
  const Evaluation evaluation = problem.evaluate(given.plan);
  v1::EvaluateResponse response;
  for (auto& violation : AllViolations(given, evaluation, problem.catalogue)) {
    *response.add_violations() = std::move(violation);
  }
  response.set_feasible(response.violations().empty());
  if (std::isfinite(evaluation.objective)) {
    response.set_objective(evaluation.objective);
  }
  *response.mutable_plan() = WritePlan(evaluation, problem.catalogue);
  for (const std::string& warning : faults.warnings()) {
    response.add_warnings(warning);
  }
  return response;
}

}  // namespace rondo::server
