#include "solvers/job_times/evaluator.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solvers/core/rules.h"
#include "solvers/job_times/matcher.h"

namespace rondo::job_times {
namespace {

void ChooseJobs(const Model& model, Route& route) {
  // A site that is left out takes any job that remains.
  std::vector<double> starts(model.sites(), -1e300);
  for (const Visit& visit : route.visits) {
    starts[visit.stop] = std::min(visit.start, 1e300);
  }
  const JobLists lists(model, nullptr);
  std::vector<int> jobs(model.sites(), kNobody);
  Matcher(lists).Improve(starts, jobs, kInfinity);
  for (Visit& visit : route.visits) visit.job = jobs[visit.stop];
}

// Returns the end of the last job.
double StartJobs(const Model& model, Route& route,
                 std::vector<Violation>& violations) {
  double last_end = 0;
  std::vector<bool> started(model.jobs);
  for (Visit& visit : route.visits) {
    const auto fail = [&](const char* rule, const char* message) {
      violations.push_back(
          {.rule = rule, .message = message, .stop = visit.stop});
    };
    if (visit.job == kNobody) {
      fail("missing_job", "has no job");
      continue;
    }
    if (started[visit.job])
      fail("repeated_job", "has a job that an earlier site has");
    started[visit.job] = true;
    const double duration = model.Duration(visit.stop, visit.job);
    if (std::isinf(duration))
      fail("not_allowed", "has a job that cannot be done there");
    visit.end = visit.start + duration;
    last_end = std::max(last_end, visit.end);
  }
  return last_end;
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result;
  Route route;
  int at = model.depot;
  RouteTotals& totals = route.totals;
  const auto drive = [&](int to, int stop) {
    const double time = model.travel.Time(at, to);
    if (std::isinf(time)) result.violations.push_back(MissingLeg(at, to, stop));
    totals.distance += model.travel.Distance(at, to);
    totals.end = totals.travel_time += time;
    at = to;
  };
  for (const Route& given : plan.routes) {
    for (const Visit& visit : given.visits) {
      drive(model.locations[visit.stop], visit.stop);
      route.visits.push_back({.stop = visit.stop,
                              .job = visit.job,
                              .location = at,
                              .distance = totals.distance,
                              .arrival = totals.end,
                              .start = totals.end,
                              .end = totals.end});
    }
  }
  drive(model.depot, kNobody);
  if (!route.visits.empty() &&
      std::ranges::count(route.visits, kNobody, &Visit::job) ==
          Size(route.visits)) {
    ChooseJobs(model, route);
  }
  result.objective =
      std::max(totals.end, StartJobs(model, route, result.violations));
  result.tie_break = totals.distance;
  result.parts = {{"tour", totals.end},
                  {"work_after_return", result.objective - totals.end}};
  CheckOneRouteEach(plan, result.violations);
  CheckAllServed(plan, model.sites(), result.violations);
  if (!route.visits.empty()) result.plan.routes.push_back(std::move(route));
  return result;
}

}  // namespace rondo::job_times
