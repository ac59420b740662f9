#include "solvers/placement/solve.h"

#include "gtest/gtest.h"
#include "solvers/placement/evaluator.h"
#include "solvers/placement/meetings.h"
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

// The problem is convex, so a plan that no nudge improves is optimal.
TEST(Placement, NoMotionNearTheProgramsIsQuicker) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    Model model = {.arm_speed = 1.0 * random.Between(1, 4),
                   .feeder_speed = 1.0 * random.Below(4),
                   .board_speed = 0.5 * random.Below(3),
                   .board_along_x_only = random.Chance(0.3),
                   .manhattan = random.Chance(0.5),
                   .head_capacity = random.Between(1, 3),
                   .second_rack_y = 12,
                   .reach = {{{0, 20}, {0, 10}}}};
    for (int i = random.Between(1, 5); i > 0; --i) {
      model.components.push_back(
          {{1.0 * random.Below(21), 1.0 * random.Below(11)},
           1.0 * random.Below(21),
           0.3 * random.Below(3),
           0.3 * random.Below(3),
           random.Chance(0.3)});
    }
    const Outcome best =
        Try(model, Sense::kMinimise, Algorithm::kLinearProgram);
    ASSERT_EQ(best.status, Status::kOptimal);
    EXPECT_LE(best.best->objective, Time(model, Algorithm::kGreedy) + 1e-6);
    const std::vector<Meeting> meetings = Meetings(model);
    for (int nudge = 0; nudge < 200; ++nudge) {
      std::vector<Position> points;
      for (const Meeting& meeting : meetings) {
        const PlacementStep& step = best.best->plan.steps[meeting.component];
        Position& point = points.emplace_back(
            meeting.places ? Position{step.place_x, step.place_y}
                           : Position{step.pick_x, 0});
        for (int axis = 0; axis < 2; ++axis) {
          point[axis] =
              std::clamp(point[axis] + 0.1 * random.Between(-1, 1),
                         meeting.box[axis].start, meeting.box[axis].end);
        }
      }
      const Evaluation other =
          Evaluate(model, Schedule(model, meetings, points));
      ASSERT_TRUE(other.feasible());
      ASSERT_GE(other.objective, best.best->objective - 1e-6);
    }
  }
}

}  // namespace
}  // namespace rondo::placement
