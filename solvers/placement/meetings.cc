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

// By meeting: the earliest start.
std::vector<double> Starts(const Model& model,
                           const std::vector<Meeting>& meetings,
                           const std::vector<Position>& points) {
  std::vector<double> starts(meetings.size());
  const auto end = [&](int m) {
    return m == kNobody ? 0 : starts[m] + meetings[m].duration;
  };
  const auto shift = [&](int m) {
    return m == kNobody ? Position{}
                        : Position{points[m][0] - meetings[m].home[0],
                                   points[m][1] - meetings[m].home[1]};
  };
  for (int m = 0; m < Size(meetings); ++m) {
    const Meeting& meeting = meetings[m];
    starts[m] = end(m - 1) +
                Length(model, m > 0 ? points[m - 1] : Position{}, points[m]) /
                    model.arm_speed;
    if (meeting.speed == 0) continue;
    const double way = Length(model, shift(meeting.previous), shift(m));
    starts[m] =
        std::max(starts[m], end(meeting.previous) + way / meeting.speed);
  }
  return starts;
}

}  // namespace

std::vector<Meeting> Meetings(const Model& model) {
  std::vector<Meeting> meetings;
  const int count = Size(model.components);
  meetings.reserve(2 * model.components.size());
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

double ReturnTime(const Model& model, const std::vector<Meeting>& meetings,
                  const std::vector<Position>& points) {
  if (meetings.empty()) return 0;
  return Starts(model, meetings, points).back() + meetings.back().duration +
         Length(model, points.back(), {}) / model.arm_speed;
}

Plan Schedule(const Model& model, const std::vector<Meeting>& meetings,
              const std::vector<Position>& points) {
  Plan plan = {.steps = std::vector<PlacementStep>(model.components.size())};
  const std::vector<double> starts = Starts(model, meetings, points);
  for (int m = 0; m < Size(meetings); ++m) {
    const Meeting& meeting = meetings[m];
    PlacementStep& step = plan.steps[meeting.component];
    if (meeting.places) {
      step.place_x = points[m][0];
      step.place_y = points[m][1];
      step.place_start = starts[m];
    } else {
      step = {meeting.component, true, points[m][0], starts[m]};
    }
  }
  return plan;
}

}  // namespace rondo::placement
