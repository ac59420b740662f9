#include "server/jobs/task.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

constexpr int kMostViolationsNamed = 3;

// How long past the time limit an initial plan may take to be priced. Even the
// shortest limit then returns a plan that is no worse.
constexpr Seconds kPricingGrace{0.05};

// The first few messages, after the strays, and a count of the others.
std::string Summarise(const std::vector<v1::Violation>& strays,
                      const std::vector<Violation>& violations,
                      const Catalogue& catalogue) {
  const int count = Size(strays) + Size(violations);
  std::string summary;
  for (int i = 0; i < std::min(count, kMostViolationsNamed); ++i) {
    const v1::Violation violation =
        i < Size(strays)
            ? strays[i]
            : WriteViolation(violations[i - Size(strays)], catalogue);
    absl::StrAppend(&summary, i > 0 ? "; " : "", violation.message());
  }
  if (count > kMostViolationsNamed)
    absl::StrAppend(&summary, "; and ", count - kMostViolationsNamed, " more");
  return summary;
}

void WarnOfRepairs(const GivenPlan& given, const Evaluation& evaluation,
                   const Catalogue& catalogue, Run& run) {
  if (given.strays.empty() && evaluation.feasible()) return;
  run.Warn("the initial plan was repaired: " +
           Summarise(given.strays, evaluation.violations, catalogue));
}

// Leaves in `plan` what is still to come.
void ResumeAt(double now, Plan& plan, Task& task) {
  std::vector<Violation> broken;
  plan = task.problem.resume(plan, now, broken);
  if (broken.empty()) return;
  task.warnings.push_back(
      "what has happened or is under way stands, though it breaks rules: " +
      Summarise({}, broken, task.problem.catalogue));
}

}  // namespace

absl::StatusOr<Task> MakeTask(Problem problem, const v1::SolveOptions& options,
                              std::optional<int> algorithm,
                              const v1::Plan* initial, Faults faults,
                              std::optional<double> now) {
  Task task = {.problem = std::move(problem),
               .options = ReadOptions(options, Path("options"), faults),
               .algorithm = algorithm.value_or(0),
               .warnings = faults.warnings()};
  if (!algorithm) faults.Add(Path("algorithm"), "has an unknown value");
  if (now) CheckNumber(*now, kNotNegative, Path("now"), faults);
  if (now && initial == nullptr)
    faults.Add(Path("now"),
               "needs an initialPlan, which says what has happened");
  if (!faults.empty()) return faults.ToStatus(task.problem.catalogue.notation);
  if (task.problem.provisional) return task;
  if (const auto refusal = task.problem.refuse(task.algorithm)) {
    if (refusal->too_large) {
      return absl::ResourceExhaustedError("algorithm: " + refusal->message);
    }
    faults.Add(Path("algorithm"), refusal->message);
    return faults.ToStatus();
  }
  if (initial != nullptr) {
    task.initial = ReadPlan(*initial, task.problem.catalogue);
    if (now) ResumeAt(*now, task.initial->plan, task);
  }
  return task;
}

Outcome Perform(const Task& task, Team& team, Run::Setup setup) {
  const Problem& problem = task.problem;
  setup.sense = problem.sense;
  setup.limits = task.options.limits;
  setup.seed = task.options.seed;
  // The initial plan is priced within a budget, and the run takes that over.
  std::optional<Evaluation> priced;
  setup.evaluate = [&](const Plan& plan) {
    return priced ? *std::exchange(priced, std::nullopt)
                  : problem.evaluate(plan);
  };
  setup.method_named = task.algorithm != 0;
  const std::stop_token cancel = setup.cancel;
  Run run(std::move(setup), team);
  for (const std::string& warning : task.warnings) run.Warn(warning);
  if (task.initial) {
    const Budget budget({.time = run.budget().allowance() + kPricingGrace,
                         .deadline = task.options.limits.deadline},
                        cancel);
    priced = problem.evaluate_within(task.initial->plan, budget);
    run.SetAlgorithm("initial-plan");
    if (priced) {
      WarnOfRepairs(*task.initial, *priced, problem.catalogue, run);
      run.Offer(task.initial->plan);
    } else {
      run.Warn("the job ended before its initial plan could be priced");
    }
  }
  problem.solve(task.algorithm, task.initial ? &task.initial->plan : nullptr,
                run);
  if (problem.shorten) problem.shorten(run);
  return run.Finish();
}

absl::StatusOr<Proposal> MakeProposal(Problem problem, const v1::Plan* plan,
                                      Faults faults) {
  if (plan == nullptr) faults.Add(Path("plan"), "is required");
  if (plan == nullptr || !faults.empty())
    return faults.ToStatus(problem.catalogue.notation);
  GivenPlan given = ReadPlan(*plan, problem.catalogue);
  return Proposal{std::move(problem), std::move(given), faults.warnings()};
}

}  // namespace rondo::server
