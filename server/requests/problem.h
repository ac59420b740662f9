#ifndef RONDO_SERVER_REQUESTS_PROBLEM_H_
#define RONDO_SERVER_REQUESTS_PROBLEM_H_

#include <functional>
#include <optional>
#include <vector>

#include "server/requests/catalogue.h"
#include "solvers/core/plan.h"
#include "solvers/core/run.h"

namespace rondo::server {

// A checked problem, with all that is special to its kind behind a few calls.
// They may be made only if reading it found no fault. `algorithm` is a valid
// number of the request's own enum.
struct Problem {
  Sense sense = Sense::kMinimise;
  Catalogue catalogue;
  // Its roads are not fetched yet, so it is good only for checking the request.
  bool provisional = false;
  std::function<Evaluation(const Plan&)> evaluate;
  // For a user's plan, which can be slow to price. Nothing if the evaluator had
  // to give up because the budget was spent.
  std::function<std::optional<Evaluation>(const Plan&, const Budget&)>
      evaluate_within;
  std::function<std::optional<Refusal>(int algorithm)> refuse;
  // `initial` is null without a warm start.
  std::function<void(int algorithm, const Plan* initial, Run&)> solve;
  // Only where the objective does not count distance: seeks a shorter plan that
  // is as good as the run's best.
  std::function<void(Run&)> shorten;
  // Only where a request can give `now`. Makes what the plan has begun by then
  // a part of the problem, and returns the rest of the plan. `broken` gets the
  // rules that this past breaks.
  std::function<Plan(const Plan&, double now, std::vector<Violation>& broken)>
      resume;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_PROBLEM_H_
