#include "solvers/placement/meetings.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rondo::placement {
namespace {

// All of the reach if the part moves along this axis, and else its own place.
Window Within(const Window& reach, double home, bool moves) {
  if (moves) return reach;
  return home >= reach.start - kSlack && home <= reach.end + kSlack
             ? Window{home, home}
             : Window{kInfinity, -kInfinity};
}

}  // namespace

std::vector<Meeting> Meetings(const Model& model) {
  std::vector<Meeting> meetings;
  const int count = Size(model.components);
  const int head = std::min(model.head_capacity, count);
  std::array<int, 3> last = {kNobody, kNobody,
                             kNobody};  // The racks and the board.
  for (int first = 0; first < count; first += head) {
    for (int i = first; i < std::min(first + head, count); ++i) {
      const Component& own = model.components[i];
      const double y = own.on_second_rack ? model.second_rack_y : 0;
      meetings.push_back(
          {i,
           false,
           std::exchange(last[int{own.on_second_rack}], Size(meetings)),
           {own.feeder_x, y},
           model.feeder_speed,
           own.pick_time,
           {{Within(model.reach[0], own.feeder_x, model.feeder_speed > 0),
             {y, y}}}});
    }
    for (int i = first; i < std::min(first + head, count); ++i) {
      const Component& own = model.components[i];
      const bool moves = model.board_speed > 0;
      meetings.push_back({i,
                          true,
                          std::exchange(last[2], Size(meetings)),
                          own.place,
                          model.board_speed,
                          own.place_time,
                          {{Within(model.reach[0], own.place[0], moves),
                            Within(model.reach[1], own.place[1],
                                   moves && !model.board_along_x_only)}}});
    }
  }
  return meetings;
}

double Length(const Model& model, Position from, Position to) {
  const double across = std::abs(to[0] - from[0]);
  const double along = std::abs(to[1] - from[1]);
  return model.manhattan ? across + along : std::max(across, along);
}

Plan Schedule(const Model& model, const std::vector<Meeting>& meetings,
              const std::vector<Position>& points) {
  Plan plan = {.steps = std::vector<PlacementStep>(model.components.size())};
  std::vector<double> ends(meetings.size());
  const auto shift = [&](int m) {
    return m == kNobody ? Position{}
                        : Position{points[m][0] - meetings[m].home[0],
                                   points[m][1] - meetings[m].home[1]};
  };
  for (int m = 0; m < Size(meetings); ++m) {
    const Meeting& meeting = meetings[m];
    double start =
        (m > 0 ? ends[m - 1] : 0) +
        Length(model, m > 0 ? points[m - 1] : Position{}, points[m]) /
            model.arm_speed;
    if (meeting.speed > 0) {
      const double free =
          meeting.previous != kNobody ? ends[meeting.previous] : 0;
      start = std::max(start,
                       free + Length(model, shift(meeting.previous), shift(m)) /
                                  meeting.speed);
    }
    ends[m] = start + meeting.duration;
    PlacementStep& step = plan.steps[meeting.component];
    step = meeting.places
               ? PlacementStep{meeting.component,
                               true,
                               step.pick_x,
                               step.pick_start,
                               points[m][0],
                               points[m][1],
                               start}
               : PlacementStep{meeting.component, true, points[m][0], start};
  }
  return plan;
}

}  // namespace rondo::placement
