#include "solvers/patrol/evaluator.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "solvers/core/figures.h"
#include "solvers/core/rules.h"

namespace rondo::patrol {
namespace {

Route Lap(const Model& model, const Route& given,
          std::vector<Violation>& violations) {
  Route route;
  RouteTotals& totals = route.totals;
  for (int k = 0; k < Size(given.visits); ++k) {
    const int site = given.visits[k].stop;
    const int next = given.visits[(k + 1) % Size(given.visits)].stop;
    const int from = model.sites[site].location;
    const int to = model.sites[next].location;
    route.visits.push_back({.stop = site,
                            .location = from,
                            .distance = totals.distance,
                            .arrival = totals.end,
                            .start = totals.end,
                            .end = totals.end});
    if (std::isinf(model.travel.Time(from, to)))
      violations.push_back(MissingLeg(from, to, next));
    totals.end = totals.travel_time += model.travel.Time(from, to);
    totals.distance += model.travel.Distance(from, to);
  }
  return route;
}

// Returns the longest gap of each site of the route.
std::map<int, double> MeasureGaps(Route& route) {
  std::map<int, double> gaps;
  std::map<int, double> seen;
  for (const Visit& visit : route.visits)
    seen[visit.stop] = visit.start - route.totals.end;
  for (const Visit& visit : route.visits) {
    const double gap = std::isinf(route.totals.end)
                           ? kInfinity
                           : visit.start - seen[visit.stop];
    gaps[visit.stop] = std::max(gaps[visit.stop], gap);
    seen[visit.stop] = visit.start;
  }
  for (Visit& visit : route.visits) visit.longest_gap = gaps[visit.stop];
  return gaps;
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  Evaluation result;
  std::vector<int> servers(model.sites.size());
  for (const Route& given : plan.routes) {
    if (given.visits.empty()) continue;
    Route& route =
        result.plan.routes.emplace_back(Lap(model, given, result.violations));
    for (const auto& [site, gap] : MeasureGaps(route)) {
      const double most = model.sites[site].max_gap;
      if (++servers[site] == 2)
        result.violations.push_back({.rule = "shared_site",
                                     .message = "is on more than one route",
                                     .stop = site});
      if (gap <= most + kSlack || std::isinf(gap)) continue;
      result.violations.push_back(
          {.rule = "max_gap",
           .message = "is left alone for " + MarkDuration(gap) +
                      ", but may be for " + MarkDuration(most),
           .amount = gap - most,
           .stop = site});
    }
  }
  double profit = 0;
  for (int site = 0; site < Size(servers); ++site) {
    if (servers[site] > 0) {
      profit += model.sites[site].profit;
    } else if (!model.servers) {
      result.violations.push_back(MissingStop(site));
    } else if (model.sites[site].profit > 0) {
      result.unserved.push_back(
          {site, Unserved::Reason::kDoesNotFit,
           "no server of this plan can keep its gap as well"});
    } else {
      result.unserved.push_back(
          {site, Unserved::Reason::kNotWorthIt, "has no profit"});
    }
  }
  const int used = Size(result.plan.routes);
  if (model.servers && used > *model.servers) {
    result.violations.push_back(
        {.rule = "too_many_routes",
         .message = "there are " + std::to_string(used) + " routes, but " +
                    std::to_string(*model.servers) + " servers",
         .amount = 1.0 * used - *model.servers});
  }
  result.tie_break = result.plan.Distance();
  result.objective = model.servers ? profit : used;
  result.parts = {{model.servers ? "profit" : "servers", result.objective}};
  return result;
}

}  // namespace rondo::patrol
