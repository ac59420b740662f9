#include "solvers/placement/evaluator.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "solvers/core/rules.h"
#include "solvers/placement/greedy.h"
#include "solvers/placement/linear_program.h"

namespace rondo::placement {
namespace {

// A moving part, and where it last stood still.
struct Part {
  const char* name = "";
  double speed = 0;
  bool along_x_only = false;
  Position at{};
  double free = 0;
};

class Machine {
 public:
  Machine(const Model& model, std::vector<Violation>& violations)
      : model_(model),
        violations_(violations),
        arm_{"arm", model.arm_speed},
        board_{"board", model.board_speed, model.board_along_x_only},
        racks_{{{"rack", model.feeder_speed},
                {"second rack", model.feeder_speed}}} {}

  void Pick(const PlacementStep& step) {
    const Component& own = model_.components[step.component];
    CheckReach(0, step.pick_x, step.component);
    Hold(arm_, {step.pick_x, own.on_second_rack ? model_.second_rack_y : 0},
         step.pick_start, own.pick_time, step.component);
    Hold(racks_[int{own.on_second_rack}], {step.pick_x - own.feeder_x, 0},
         step.pick_start, own.pick_time, step.component);
  }

  void Place(const PlacementStep& step) {
    const Component& own = model_.components[step.component];
    CheckReach(0, step.place_x, step.component);
    CheckReach(1, step.place_y, step.component);
    Hold(arm_, {step.place_x, step.place_y}, step.place_start, own.place_time,
         step.component);
    Hold(board_, {step.place_x - own.place[0], step.place_y - own.place[1]},
         step.place_start, own.place_time, step.component);
  }

  double Return() const {
    return arm_.free + Length(model_, arm_.at, {}) / arm_.speed;
  }

 private:
  void CheckReach(int axis, double value, int component) {
    const double beyond = std::max(model_.reach[axis].start - value,
                                   value - model_.reach[axis].end);
    if (beyond <= kSlack) return;
    violations_.push_back({.rule = "out_of_reach",
                           .message = std::string("is met at ") + "xy"[axis] +
                                      " = " + Format(value) +
                                      ", which the arm cannot reach",
                           .amount = beyond,
                           .stop = component});
  }

  // Plans from other tools are rounded, so the slack grows with the numbers.
  void Hold(Part& part, Position to, double start, double duration,
            int component) {
    const double time_slack = 1e-5 + 1e-12 * std::abs(start);
    const double slack =
        1e-5 * std::max({1.0, std::abs(to[0]), std::abs(to[1])});
    const double length = Length(model_, part.at, to);
    const double across = part.along_x_only ? std::abs(to[1]) : 0;
    const double stuck = part.speed == 0 ? length : across;
    const double earliest =
        part.free +
        (part.speed > 0 ? std::max(0.0, length - slack) / part.speed : 0);
    if (stuck > slack) {
      violations_.push_back({.rule = "cannot_move",
                             .message = std::string("needs the ") + part.name +
                                        " where it cannot move",
                             .amount = stuck,
                             .stop = component});
    } else if (start < earliest - time_slack) {
      violations_.push_back({.rule = "too_early",
                             .message = std::string("needs the ") + part.name +
                                        " at " + Format(start) +
                                        ", before it can be there",
                             .amount = earliest - start,
                             .stop = component});
    }
    part.at = to;
    part.free = start + duration;
  }

  const Model& model_;
  std::vector<Violation>& violations_;
  Part arm_;
  Part board_;
  std::array<Part, 2> racks_;
};

// What is out of reach is met where it is, and so breaks that rule alone.
Plan BestPlan(const Model& model, const Budget& budget) {
  std::vector<Meeting> meetings = Meetings(model);
  for (Meeting& meeting : meetings) {
    for (int axis = 0; axis < 2; ++axis) {
      if (meeting.box[axis].length() < 0)
        meeting.box[axis] = {meeting.home[axis], meeting.home[axis]};
    }
  }
  const Motion motion =
      BestMotion(model, meetings, GreedyPoints(model, meetings), budget);
  return Schedule(model, meetings, motion.points);
}

}  // namespace

Evaluation Evaluate(const Model& model, const Plan& plan) {
  return Evaluate(model, plan, Budget({.time = Seconds(kInfinity)}, {}));
}

Evaluation Evaluate(const Model& model, const Plan& plan,
                    const Budget& budget) {
  Evaluation result = {.plan = {.steps = plan.steps}};
  std::vector<PlacementStep>& steps = result.plan.steps;
  const int count = Size(model.components);
  std::vector<bool> seen(count);
  for (int i = 0; i < Size(steps); ++i) {
    seen[steps[i].component] = true;
    if (i == 0 || steps[i].component > steps[i - 1].component) continue;
    result.violations.push_back(
        {.rule = "wrong_order",
         .message = "is repeated, or out of the placing order",
         .stop = steps[i].component});
  }
  for (int component = 0; component < count; ++component) {
    if (!seen[component]) result.violations.push_back(MissingStop(component));
  }
  if (result.feasible() && count > 0 &&
      std::ranges::none_of(steps, &PlacementStep::timed))
    steps = BestPlan(model, budget).steps;

  Machine machine(model, result.violations);
  const int head = std::min(model.head_capacity, Size(steps));
  double handling = 0;
  for (int first = 0; first < Size(steps); first += head) {
    const int end = std::min(first + head, Size(steps));
    for (int i = first; i < end; ++i) machine.Pick(steps[i]);
    for (int i = first; i < end; ++i) machine.Place(steps[i]);
  }
  for (const PlacementStep& step : steps)
    handling += model.components[step.component].pick_time +
                model.components[step.component].place_time;
  result.objective = machine.Return();
  result.parts = {{"handling", handling},
                  {"moving", result.objective - handling}};
  return result;
}

}  // namespace rondo::placement
