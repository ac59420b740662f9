#include "solvers/placement/greedy.h"

#include <algorithm>
#include <cmath>

namespace rondo::placement {
namespace {

struct Mover {
  Position at;
  double free = 0;  // From when.
  double speed = 0;
};

// Takes the mover to the nearest place of the box, along the axes from `first`
// to `last`, and returns how far apart two such movers then are.
double Enter(const Meeting& meeting, int first, int last, Mover& arm,
             Mover& part) {
  double apart = 0;
  for (int axis = first; axis <= last; ++axis) {
    for (Mover* mover : {&arm, &part}) {
      const double inside = std::clamp(mover->at[axis], meeting.box[axis].start,
                                       meeting.box[axis].end);
      if (mover->speed > 0)
        mover->free += std::abs(inside - mover->at[axis]) / mover->speed;
      mover->at[axis] = inside;
    }
    apart += std::abs(arm.at[axis] - part.at[axis]);
  }
  return apart;
}

double Soonest(double apart, const Mover& arm, const Mover& part) {
  return std::max({arm.free, part.free,
                   (apart + arm.speed * arm.free + part.speed * part.free) /
                       (arm.speed + part.speed)});
}

// Under the Manhattan metric the axes share the time; under the other, each has
// all of it. The arm goes as far towards the part as it can.
double Meet(const Model& model, const Meeting& meeting, const Mover& arm,
            const Mover& part, Position& point) {
  std::array<Mover, 2> arms = {arm, arm};
  std::array<Mover, 2> parts = {part, part};
  std::array<double, 2> apart{};
  double time = 0;
  for (int axis = 0; axis < 2; ++axis) {
    apart[axis] = Enter(meeting, model.manhattan ? 0 : axis,
                        model.manhattan ? 1 : axis, arms[axis], parts[axis]);
    time = std::max(time, Soonest(apart[axis], arms[axis], parts[axis]));
  }
  for (int axis = 0; axis < 2; ++axis) {
    const double reach = arm.speed * (time - arms[axis].free);
    const double left =
        reach < apart[axis] && part.speed > 0 ? 1 - reach / apart[axis] : 0;
    point[axis] = parts[axis].at[axis] +
                  left * (arms[axis].at[axis] - parts[axis].at[axis]);
  }
  return time;
}

}  // namespace

std::vector<Position> GreedyPoints(const Model& model,
                                   const std::vector<Meeting>& meetings) {
  std::vector<Position> points(meetings.size());
  std::vector<double> ends(meetings.size());
  Mover arm = {.at = {}, .speed = model.arm_speed};
  for (int m = 0; m < Size(meetings); ++m) {
    const Meeting& meeting = meetings[m];
    Mover part = {.at = meeting.home, .speed = meeting.speed};
    if (const int before = meeting.previous; before != kNobody) {
      for (int axis = 0; axis < 2; ++axis)
        part.at[axis] += points[before][axis] - meetings[before].home[axis];
      part.free = meeting.speed > 0 ? ends[before] : 0;
    }
    arm.free = ends[m] =
        Meet(model, meeting, arm, part, points[m]) + meeting.duration;
    arm.at = points[m];
  }
  return points;
}

}  // namespace rondo::placement
