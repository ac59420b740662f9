#ifndef RONDO_SOLVERS_CORE_PLAN_H_
#define RONDO_SOLVERS_CORE_PLAN_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace rondo {

// Plans refer to stops and vehicles by their index in the problem's model.
// The server translates to and from the user's ids.
inline constexpr int kNobody = -1;

enum class VisitKind : uint8_t {
  kService,
  kOvernight,
  kUnload,
  kBreak,
  kReload
};

// A plan that goes into an evaluator needs only the stops; the one that comes
// out has everything.
struct Visit {
  // For an unloading, the facility; for a break or a reload, its place in the
  // vehicle's list.
  int stop = kNobody;
  VisitKind kind = VisitKind::kService;
  int job = kNobody;
  int location = 0;
  double distance = 0;  // From the start of the route.
  double arrival = 0;
  double start = 0;
  double end = 0;
  bool timed = false;  // Whether the user's plan gave the start.
  bool arrival_given = false;
  bool end_given = false;
  std::optional<double> load;  // On leaving.
  std::vector<double> loads;   // The same, if it has several dimensions.
  std::optional<double> longest_gap;
};

struct RouteTotals {
  double distance = 0;
  double travel_time = 0;
  double service_time = 0;
  double load = 0;
  double end = 0;
  std::optional<double> waiting_time;
  std::optional<double> cost;
};

struct Route {
  int vehicle = kNobody;
  int day = 0;
  double departure = 0;
  bool timed = false;  // Whether the user's plan gave the departure.
  std::vector<Visit> visits;
  RouteTotals totals;
};

// Where and when a placement machine picks one component and places it.
struct PlacementStep {
  int component = kNobody;
  bool timed = false;  // Otherwise only the component is given.
  double pick_x = 0;
  double pick_start = 0;
  double place_x = 0;
  double place_y = 0;
  double place_start = 0;
};

struct Plan {
  std::vector<Route> routes;
  std::vector<PlacementStep> steps;

  double Distance() const {
    double distance = 0;
    for (const Route& route : routes) distance += route.totals.distance;
    return distance;
  }
};

// A broken rule. `message` reads on from the stop or vehicle that it concerns,
// and has its figures marked (figures.h).
struct Violation {
  std::string rule;
  std::string message;
  double amount = 1;
  int stop = kNobody;
  int vehicle = kNobody;
  int day = kNobody;
  int facility = kNobody;
  VisitKind kind = VisitKind::kService;  // What `stop` counts, as in a Visit.
};

struct Unserved {
  enum class Reason : uint8_t { kImpossible, kDoesNotFit, kNotWorthIt };

  int stop = kNobody;
  Reason reason = Reason::kDoesNotFit;
  std::string detail;
  std::string rule;  // That keeps it out, where the problem tells.
};

struct ObjectivePart {
  std::string name;
  double value = 0;
};

// What a problem's plain evaluator makes of a plan.
struct Evaluation {
  Plan plan;
  double objective = 0;
  // Where a plan may leave out required work: the sum of its priorities. It
  // ranks before the objective.
  std::optional<double> shortfall;
  double tie_break = 0;  // Among equal objectives, less is better.
  double breach = 0;  // How badly the rules are broken, where that can be told.
  std::vector<ObjectivePart> parts;
  std::vector<Unserved> unserved;
  std::vector<Violation> violations;

  bool feasible() const { return violations.empty(); }
  bool partial() const { return shortfall.value_or(0) > 0; }
};

// One answer of a problem with two objectives.
struct FrontPoint {
  double cost = 0;
  double profit = 0;
  std::shared_ptr<const Evaluation>
      evaluation;  // Null where plans are left out.
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_PLAN_H_
