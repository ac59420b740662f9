#include "solvers/profit_tour/answer.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "solvers/profit_tour/evaluator.h"

namespace rondo::profit_tour {
namespace {

// About 100 MB on the wire.
constexpr double kMostVisits = 2.5e6;
constexpr double kBytesAVisit = 300;

std::vector<int> Corners(const std::vector<Tradeoff>& points) {
  std::vector<int> hull;
  for (int i = 0; i < Size(points); ++i) {
    while (hull.size() > 1) {
      const Tradeoff& a = points[hull[hull.size() - 2]];
      const Tradeoff& b = points[hull.back()];
      const Tradeoff& c = points[i];
      const double on_the_chord = a.profit + (c.profit - a.profit) *
                                                 (b.cost - a.cost) /
                                                 (c.cost - a.cost);
      if (b.profit > on_the_chord + 1e-13 * c.profit) break;
      hull.pop_back();
    }
    hull.push_back(i);
  }
  return hull;
}

// Each of the others has one of these within the goal's epsilon.
std::vector<int> Wanted(const Model& model, const Front& front, bool complete) {
  if (model.goal == Goal::kSupportedFront) return Corners(front.points);
  const double growth = complete ? 1 : 1 + model.value / 2;
  std::vector<int> wanted;
  for (int i = 0; i < Size(front.points); ++i) {
    if (i == 0 ||
        front.points[i].profit > growth * front.points[wanted.back()].profit)
      wanted.push_back(i);
  }
  return wanted;
}

// Plans that would not fit a message are left out, and those that fit a result
// may still be too many to send again and again.
bool HasRoomForPlans(const Front& front, const std::vector<int>& wanted,
                     bool last, Run& run) {
  const int stride = Size(wanted) / 16 + 1;
  double visits = 0;
  for (int i = stride / 2; i < Size(wanted); i += stride)
    visits += 1.0 * stride * Size(front.nodes(wanted[i]));
  if (visits <= kMostVisits / 50) return true;
  if (!last) return false;
  if (visits <= kMostVisits && run.Affords({.bytes = visits * kBytesAVisit,
                                            .time = Seconds(-kInfinity)}))
    return true;
  run.Warn("the plans are left out: together they have about " +
           Format(std::round(visits)) +
           " visits; ask for an epsilon, or for one point with maxCost");
  return false;
}

void OfferFront(const Model& model, const Front& front, bool complete,
                Run& run) {
  const std::vector<int> wanted = Wanted(model, front, complete);
  const bool with_plans =
      !model.omit_plans &&
      HasRoomForPlans(front, wanted, complete || run.Spent(), run);
  std::vector<FrontPoint> points;
  points.reserve(wanted.size());
  for (const int i : wanted) {
    FrontPoint point = {front.points[i].cost, front.points[i].profit};
    if (with_plans) {
      Evaluation priced = EvaluateBriefly(model, ToPlan(front.nodes(i)));
      if (!priced.feasible()) continue;
      point = {priced.tie_break, priced.objective,
               std::make_shared<const Evaluation>(std::move(priced))};
    }
    points.push_back(std::move(point));
  }
  run.OfferFront(std::move(points), complete);
}

// The nearest to feasible if none is.
int Best(const Model& model, const std::vector<Tradeoff>& points) {
  auto best = points.begin();
  if (model.goal == Goal::kMaxCost) {
    best = std::ranges::upper_bound(points, model.value + kSlack, {},
                                    &Tradeoff::cost) -
           1;
  } else if (model.goal == Goal::kMinProfit) {
    best =
        std::ranges::lower_bound(points.begin(), points.end() - 1,
                                 model.value - kSlack, {}, &Tradeoff::profit);
  } else {
    best = std::ranges::max_element(points, {}, [&](Tradeoff point) {
      return model.value * (point.profit + point.cost) - point.cost;
    });
  }
  return static_cast<int>(best - points.begin());
}

}  // namespace

Plan ToPlan(std::span<const int> nodes) {
  Plan plan = {.routes = {Route()}};
  plan.routes[0].visits.reserve(nodes.size());
  for (const int node : nodes) {
    if (node > 0) plan.routes[0].visits.push_back({.stop = node - 1});
  }
  return plan;
}

std::vector<int> Efficient(const std::vector<Tradeoff>& points) {
  std::vector<int> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return points[i].cost; });
  std::vector<int> kept;
  for (const int i : order) {
    if (std::isinf(points[i].cost)) break;
    if (!kept.empty() && points[i].profit <= points[kept.back()].profit +
                                                 LeastGain(points[i].profit))
      continue;
    if (!kept.empty() &&
        points[i].cost <= points[kept.back()].cost + LeastGain(points[i].cost))
      kept.pop_back();
    kept.push_back(i);
  }
  return kept;
}

void Answer(const Model& model, const Front& front, bool complete, Run& run) {
  if (model.wants_front()) return OfferFront(model, front, complete, run);
  run.Offer(ToPlan(front.nodes(Best(model, front.points))));
  if (complete) run.ProveExhausted();
}

}  // namespace rondo::profit_tour
