#include <memory>
#include <utility>

#include "rondo/v1/placement.pb.h"
#include "server/problems/read_problem.h"
#include "solvers/placement/evaluator.h"
#include "solvers/placement/solve.h"

namespace rondo::server {
namespace {

using v1::PlacementProblem;

// At 0 the part stands still. Any other speed divides a length.
double CheckPartSpeed(double speed, const Path& path, Faults& faults) {
  return CheckNumber(speed, speed > 0 ? kPositive : kNotNegative, path, faults);
}

void ReadMachine(const PlacementProblem& message, const Path& path,
                 placement::Model& model, Faults& faults) {
  model.arm_speed =
      CheckNumber(message.arm_speed(), kPositive, path / "armSpeed", faults);
  model.feeder_speed =
      CheckPartSpeed(message.feeder_speed(), path / "feederSpeed", faults);
  model.board_speed =
      CheckPartSpeed(message.board_speed(), path / "boardSpeed", faults);
  model.board_along_x_only = message.board_along_x_only();
  model.manhattan = message.metric() == v1::METRIC_MANHATTAN;
  if (!model.manhattan && message.metric() != v1::METRIC_CHEBYSHEV &&
      message.metric() != v1::METRIC_UNSPECIFIED) {
    faults.Add(path / "metric", "must be METRIC_CHEBYSHEV or METRIC_MANHATTAN");
  }
  if (message.has_head_capacity())
    model.head_capacity = message.head_capacity();
  CheckNumber(model.head_capacity, kPositive, path / "headCapacity", faults);
  model.second_rack_y = CheckNumber(message.second_rack_y(), kAnyNumber,
                                    path / "secondRackY", faults);
  const auto reach = [&](double least, bool limited, double most,
                         const char* low, const char* high) {
    CheckNumber(least, kAnyNumber, path / low, faults);
    return Window{least,
                  limited
                      ? CheckNumber(most, {.least = least, .or_infinity = true},
                                    path / high, faults)
                      : kInfinity};
  };
  model.reach = {reach(message.min_x(), message.has_max_x(), message.max_x(),
                       "minX", "maxX"),
                 reach(message.min_y(), message.has_max_y(), message.max_y(),
                       "minY", "maxY")};
}

}  // namespace

template <>
Problem ReadProblem(const PlacementProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<placement::Model>();
  Catalogue catalogue = {.has_steps = true};
  ReadMachine(message, path, *model, faults);
  const Path components = path / "components";
  for (int i = 0; i < message.components_size(); ++i) {
    const PlacementProblem::Component& given = message.components(i);
    const auto number = [&](double value, Range range, const char* field) {
      return CheckNumber(value, range, components[i] / field, faults);
    };
    catalogue.stops.Add(given.id(), components[i] / "id", faults);
    if (given.on_second_rack() && !message.has_second_rack_y())
      faults.Add(components[i] / "onSecondRack", "needs a secondRackY");
    model->components.push_back(
        {.place = {number(given.x(), kAnyNumber, "x"),
                   number(given.y(), kAnyNumber, "y")},
         .feeder_x = number(given.feeder_x(), kAnyNumber, "feederX"),
         .pick_time = number(given.pick_time(), kNotNegative, "pickTime"),
         .place_time = number(given.place_time(), kNotNegative, "placeTime"),
         .on_second_rack = given.on_second_rack()});
  }
  return Bind<placement::Algorithm>(model, Sense::kMinimise,
                                    std::move(catalogue));
}

}  // namespace rondo::server
