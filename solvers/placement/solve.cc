#include "solvers/placement/solve.h"

#include <string>
#include <utility>
#include <vector>

#include "solvers/placement/greedy.h"
#include "solvers/placement/linear_program.h"

namespace rondo::placement {

std::optional<Refusal> Refuse(const Model& /*model*/, Algorithm /*algorithm*/) {
  return std::nullopt;
}

void Solve(const Model& model, Algorithm algorithm, const Plan* /*initial*/,
           Run& run) {
  const std::vector<Meeting> meetings = Meetings(model);
  run.SetAlgorithm(algorithm == Algorithm::kLinearProgram ? "lp" : "greedy");
  std::vector<Violation> obstacles;
  for (const Meeting& meeting : meetings) {
    if (meeting.box[0].length() >= 0 && meeting.box[1].length() >= 0) continue;
    obstacles.push_back(
        {.rule = "out_of_reach",
         .message = std::string("is out of the arm's reach, and the ") +
                    (meeting.places ? "board" : "rack") +
                    " cannot bring it there",
         .stop = meeting.component});
  }
  if (!obstacles.empty()) return run.ProveInfeasible(std::move(obstacles));
  const auto greedy = [&] {
    run.Offer(Schedule(model, meetings, GreedyPoints(model, meetings)));
  };
  if (algorithm != Algorithm::kLinearProgram) greedy();
  if (algorithm == Algorithm::kGreedy ||
      !run.Admits("lp", {.bytes = 4000.0 * Size(meetings)}))
    return;
  const auto points = BestPoints(model, meetings, run.budget());
  if (!points) return greedy();
  run.SetAlgorithm("lp");
  run.Offer(Schedule(model, meetings, *points));
  run.ProveOptimal();
}

}  // namespace rondo::placement
