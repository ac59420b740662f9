#ifndef RONDO_SOLVERS_CORE_PLAN_H_
#define RONDO_SOLVERS_CORE_PLAN_H_

#include <cstdint>
#include <string>
#include <vector>

namespace rondo {

// Plans refer to stops and vehicles by their index in the problem's model.
// The server translates to and from the user's ids.
inline constexpr int kNobody = -1;

enum class VisitKind : uint8_t { kService, kOvernight, kUnload };

// A plan that goes into an evaluator needs only the stops; the one that comes
// out has everything.
struct Visit {
  int stop = kNobody;
  VisitKind kind = VisitKind::kService;
  int location = 0;
  double arrival = 0;
  double start = 0;
  double end = 0;
};

struct RouteTotals {
  double distance = 0;
  double travel_time = 0;
  double service_time = 0;
  double load = 0;
  double end = 0;
};

struct Route {
  int vehicle = kNobody;
  int day = 0;
  double departure = 0;
  std::vector<Visit> visits;
  RouteTotals totals;
};

struct Plan {
  std::vector<Route> routes;
};

// A broken rule. `message` reads on from the stop or vehicle that it concerns.
struct Violation {
  std::string rule;
  std::string message;
  double amount = 1;
  int stop = kNobody;
  int vehicle = kNobody;
};

struct Unserved {
  enum class Reason : uint8_t { kImpossible, kDoesNotFit, kNotWorthIt };

  int stop = kNobody;
  Reason reason = Reason::kDoesNotFit;
  std::string detail;
};

struct ObjectivePart {
  std::string name;
  double value = 0;
};

// What a problem's plain evaluator makes of a plan.
struct Evaluation {
  Plan plan;
  double objective = 0;
  double tie_break = 0;  // Among equal objectives, less is better.
  std::vector<ObjectivePart> parts;
  std::vector<Unserved> unserved;
  std::vector<Violation> violations;

  bool feasible() const { return violations.empty(); }
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_PLAN_H_
