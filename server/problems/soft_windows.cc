#include <memory>
#include <utility>

#include "rondo/v1/soft_windows.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/soft_windows/evaluator.h"
#include "solvers/soft_windows/solve.h"

namespace rondo::server {
namespace {

using v1::SoftWindowsProblem;

soft_windows::Stop ReadStop(const SoftWindowsProblem::Stop& stop,
                            const Path& path, Catalogue& catalogue,
                            Faults& faults) {
  const auto amount = [&](double value, const char* field) {
    return CheckNumber(value, kNotNegative, path / field, faults);
  };
  catalogue.stops.Add(stop.id(), path / "id", faults);
  return {.location = CheckLocationOf(stop, catalogue.locations, path, faults),
          .service_time = amount(stop.service_time(), "serviceTime"),
          .window = CheckWindow(stop.window(), path / "window", faults),
          .hard_window =
              CheckWindow(stop.hard_window(), path / "hardWindow", faults),
          .earliness_weight =
              amount(stop.has_earliness_weight() ? stop.earliness_weight() : 1,
                     "earlinessWeight"),
          .tardiness_weight =
              amount(stop.has_tardiness_weight() ? stop.tardiness_weight() : 1,
                     "tardinessWeight"),
          .delivery = amount(stop.delivery(), "delivery"),
          .pickup = amount(stop.pickup(), "pickup")};
}

}  // namespace

template <>
Problem ReadProblem(const SoftWindowsProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<soft_windows::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  model->depot = CheckLocation(message.depot(), catalogue.locations,
                               path / "depot", faults);
  for (int i = 0; i < message.stops_size(); ++i) {
    model->stops.push_back(
        ReadStop(message.stops(i), (path / "stops")[i], catalogue, faults));
  }
  const Path vehicles = path / "vehicles";
  if (!message.vehicles().empty()) model->capacities.clear();
  for (int i = 0; i < message.vehicles_size(); ++i) {
    const SoftWindowsProblem::Vehicle& vehicle = message.vehicles(i);
    catalogue.vehicles.Add(vehicle.id(), vehicles[i] / "id", faults);
    model->capacities.push_back(CheckLimit(vehicle.has_capacity(),
                                           vehicle.capacity(),
                                           vehicles[i] / "capacity", faults));
  }
  model->forbid_idle = message.forbid_idle();
  model->window_on_completion = message.window_on_completion();
  model->distance_weight = CheckNumber(message.distance_weight(), kNotNegative,
                                       path / "distanceWeight", faults);
  catalogue.ends = {{.start = model->depot, .end = model->depot}};
  return BindWithTies<soft_windows::Algorithm>(model, Sense::kMinimise,
                                               std::move(catalogue));
}

}  // namespace rondo::server
