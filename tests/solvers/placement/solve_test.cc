#include "solvers/placement/solve.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "gtest/gtest.h"
#include "solvers/exact/mip.h"
#include "solvers/placement/chain_program.h"
#include "solvers/placement/evaluator.h"
#include "solvers/placement/meetings.h"
#include "tests/solvers/awkward.h"
#include "tests/solvers/support.h"

namespace rondo::placement {
namespace {

double Time(const Model& model, Algorithm algorithm) {
  return Try(model, Sense::kMinimise, algorithm).best->objective;
}

TEST(Placement, TheExampleOfTheThesis) {
  Model model = {.components = {{{20, 1}, 20}, {{20, 2}, 20}},
                 .arm_speed = 4,
                 .feeder_speed = 1};
  EXPECT_NEAR(Time(model, Algorithm::kGreedy), 11.2, 1e-9);
  EXPECT_NEAR(Time(model, Algorithm::kLinearProgram), 10.75, 1e-9);
  model.manhattan = true;
  EXPECT_NEAR(Time(model, Algorithm::kGreedy), 12.5, 1e-9);
  EXPECT_NEAR(Time(model, Algorithm::kLinearProgram), 11.5, 1e-9);
}

Model RandomMachine(int components, Random& random) {
  Model model = {.arm_speed = 1.0 * random.Between(1, 4),
                 .feeder_speed = 1.0 * random.Below(4),
                 .board_speed = 0.5 * random.Below(3),
                 .board_along_x_only = random.Chance(0.3),
                 .manhattan = random.Chance(0.5),
                 .head_capacity = random.Between(1, 3),
                 .second_rack_y = 12,
                 .reach = {{{0, 20}, {0, 10}}}};
  for (int i = 0; i < components; ++i) {
    model.components.push_back(
        {{1.0 * random.Below(21), 1.0 * random.Below(11)},
         1.0 * random.Below(21),
         0.3 * random.Below(3),
         0.3 * random.Below(3),
         random.Chance(0.3)});
  }
  return model;
}

// The least time that random nudges of all sizes reach from the plan's places.
// The problem is convex, so a plan that no nudge improves is optimal.
double TimeAfterNudges(const Model& model, const Plan& plan, Random& random) {
  const std::vector<Meeting> meetings = Meetings(model);
  std::vector<Position> best;
  for (const Meeting& meeting : meetings) {
    const PlacementStep& step = plan.steps[meeting.component];
    best.push_back(meeting.places ? Position{step.place_x, step.place_y}
                                  : Position{step.pick_x, meeting.home[1]});
  }
  double least = Evaluate(model, plan).objective;
  for (int nudge = 0; nudge < 400; ++nudge) {
    std::vector<Position> points = best;
    const double size = std::pow(10, random.Between(-9, 2));
    for (int m = 0; m < Size(meetings); ++m) {
      for (int axis = 0; axis < 2 && random.Chance(0.6); ++axis) {
        const Window& box = meetings[m].box[axis];
        points[m][axis] = std::clamp(
            points[m][axis] + size * random.Between(-1, 1), box.start, box.end);
      }
    }
    const Evaluation other = Evaluate(model, Schedule(model, meetings, points));
    if (!other.feasible() || other.objective >= least) continue;
    least = other.objective;
    best = points;
  }
  return least;
}

TEST(Placement, NoMotionNearTheProgramsIsQuicker) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const Model model = RandomMachine(random.Between(1, 5), random);
    const Outcome best =
        Try(model, Sense::kMinimise, Algorithm::kLinearProgram);
    ASSERT_EQ(best.status, Status::kOptimal);
    EXPECT_LE(best.best->objective, Time(model, Algorithm::kGreedy));
    ExpectNothingFalse(best, Sense::kMinimise,
                       TimeAfterNudges(model, best.best->plan, random));
  }
}

TEST(Placement, SaysNothingFalseOfAwkwardNumbers) {
  constexpr double kLeastSpeed = 1e-15;
  int proofs = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Model model = RandomMachine(random.Between(1, 4), random);
    model.reach = Model().reach;
    AwkwardNumbers speed(random);
    AwkwardNumbers length(random);
    AwkwardNumbers time(random);
    for (double* own :
         {&model.arm_speed, &model.feeder_speed, &model.board_speed}) {
      if (*own > 0) *own = std::max(speed(*own), kLeastSpeed);
    }
    for (Component& own : model.components) {
      own = {{length(own.place[0]), length(own.place[1])},
             length(own.feeder_x),
             time(own.pick_time),
             time(own.place_time),
             own.on_second_rack};
    }
    const Outcome outcome =
        Try(model, Sense::kMinimise, Algorithm::kLinearProgram);
    ASSERT_NE(outcome.best, nullptr);
    ExpectNothingFalse(outcome, Sense::kMinimise,
                       TimeAfterNudges(model, outcome.best->plan, random));
    EXPECT_EQ(outcome.warnings.empty(), outcome.status == Status::kOptimal);
    proofs += int{outcome.status == Status::kOptimal};
  }
  EXPECT_GT(proofs, 450);
}

// The same program, as CLP takes it.
double SimplexOptimum(const ChainProgram& program) {
  constexpr double kFar = 1000;
  Mip mip;
  for (const ChainProgram::Event& event : program.events) {
    for (int axis = 0; axis < 3; ++axis) {
      const bool objective =
          &event == &program.events.back() && axis == ChainProgram::kTime;
      const double play = event.free[axis] ? kFar : 0;
      mip.AddContinuous(event.start[axis] - play, event.start[axis] + play,
                        objective ? 1 : 0);
    }
  }
  for (const ChainProgram::Row& row : program.rows) {
    Mip::Terms terms;
    for (int axis = 0; axis < 3; ++axis) {
      if (row.weights[axis] == 0) continue;
      terms.push_back({3 * row.to + axis, row.weights[axis]});
      terms.push_back({3 * row.from + axis, -row.weights[axis]});
    }
    mip.AddRow(row.least, terms, kInfinity);
  }
  return mip.Solve(Budget({}, {}), {}).cost;
}

TEST(ChainProgram, EqualsTheSimplexMethod) {
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    SCOPED_TRACE(trial);
    ChainProgram program = {.events = {{}}};
    for (int event = 1; event <= 12; ++event) {
      program.events.push_back(
          {{1.0 * random.Below(9), 1.0 * random.Below(9), 50.0 * event},
           {random.Chance(0.7), random.Chance(0.7), true}});
      const int earlier = random.Below(event);
      for (const double sign : {-1, 1}) {
        program.rows.push_back({event - 1, event, {sign, 0, 1}});
        program.rows.push_back({event - 1, event, {0, sign, 1}});
        program.rows.push_back(
            {earlier, event, {sign, 0, 0.5}, 1.0 * random.Between(-9, 9)});
      }
    }
    const ChainProgram::Result result = program.Solve(Budget({}, {}));
    const double optimum = SimplexOptimum(program);
    EXPECT_NEAR(result.events.back()[ChainProgram::kTime], optimum, 1e-6);
    EXPECT_NEAR(result.bound, optimum, 1e-6);
  }
}

TEST(Placement, ProvesALongChain) {
  Random random(3);
  for (int trial = 0; trial < 4; ++trial) {
    EXPECT_EQ(Try(RandomMachine(1000, random), Sense::kMinimise,
                  Algorithm::kAuto, {.limits = {.iterations = 1}})
                  .status,
              Status::kOptimal);
  }
}

TEST(Placement, EvaluateGivesUpOnTheBestMotionWhenItsBudgetIsSpent) {
  const Model model = {.components = {{{20, 1}, 20}, {{20, 2}, 20}},
                       .arm_speed = 4,
                       .feeder_speed = 1};
  const Plan ids = {.steps = {{.component = 0}, {.component = 1}}};
  const Budget budget({}, {});
  EXPECT_NEAR(Evaluate(model, ids, budget).objective, 10.75, 1e-9);
  budget.Stop(StopReason::kCancelled);
  EXPECT_NEAR(Evaluate(model, ids, budget).objective, 11.2, 1e-9);
}

}  // namespace
}  // namespace rondo::placement
