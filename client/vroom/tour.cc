#include "client/vroom/tour.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "absl/strings/str_cat.h"
#include "client/formats/source.h"
#include "client/vroom/polyline.h"
#include "client/vroom/travels.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client::vroom {
namespace {

// The steps at which the vehicle really halts. Legs lie between them.
std::vector<int> HaltsOf(const Vehicle& vehicle, const Tour& tour) {
  std::vector<int> halts;
  for (int i = 0; i < std::ssize(tour.steps); ++i) {
    const Step& step = tour.steps[i];
    if (step.is_task() || (step.kind == Kind::kStart && vehicle.start) ||
        (step.kind == Kind::kEnd && vehicle.end))
      halts.push_back(i);
  }
  return halts;
}

// Has the server drive along the streets past `places`, with nothing to do at
// any of them. Its times and distances are then those of the legs.
absl::StatusOr<v1::Route> DriveOnRoads(const Profile& profile,
                                       const std::vector<const Place*>& places,
                                       bool geometry, const Client& client,
                                       const CallOptions& call) {
  v1::DispatchEvaluateRequest request;
  request.set_shapes(geometry);
  v1::DispatchProblem& problem = *request.mutable_problem();
  *problem.mutable_travel() = RoadsOf(profile, places);
  problem.add_vehicles()->set_id("vehicle");
  v1::Route& route = *request.mutable_plan()->add_routes();
  route.set_vehicle("vehicle");
  for (int i = 0; i < std::ssize(places); ++i) {
    v1::DispatchProblem::Stop& stop = *problem.add_stops();
    stop.set_id(absl::StrCat(i));
    stop.set_location(i);
    route.add_visits()->set_id(stop.id());
  }
  const auto response = client.Evaluate(request, call);
  if (!response.ok()) return response.status();
  const v1::Route& driven = response->plan().routes(0);
  for (int i = 1; i < driven.visits_size(); ++i) {
    if (driven.visits(i).has_arrival()) continue;
    return absl::NotFoundError(absl::StrCat(
        "the router ", Excerpt(profile.name), " knows no way from (",
        places[i - 1]->name, ") to (", places[i]->name, ")"));
  }
  return driven;
}

// A router's times have fractions. Rounding them down to ticks keeps a plan on
// time.
Leg LegOnRoads(const v1::Visit& from, const v1::Visit& to, Ticks pace) {
  constexpr double kRoundingError = 1e-4;
  const double ticks =
      (to.arrival() - from.arrival()) * static_cast<double>(pace);
  return {
      .time = static_cast<Ticks>(ticks + kRoundingError),
      .distance = std::llround(to.distance()) - std::llround(from.distance())};
}

void MeasureWork(const Request& request, Tour& tour) {
  const Vehicle& vehicle = request.vehicles[tour.vehicle];
  int at = vehicle.start ? vehicle.start->location : -1;
  for (const Step& step : tour.steps) {
    Work& work = tour.work.emplace_back();
    if (step.kind == Kind::kBreak)
      work.service = vehicle.breaks[step.index].service;
    if (!step.is_task()) continue;
    const Task& task = request.tasks[step.index];
    if (task.place.location != at) work.setup = task.setup.For(vehicle.type);
    work.service = task.service.For(vehicle.type);
    at = task.place.location;
  }
}

}  // namespace

const Place* PlaceOf(const Request& request, const Tour& tour, int step) {
  const Vehicle& vehicle = request.vehicles[tour.vehicle];
  const Kind kind = tour.steps[step].kind;
  if (kind == Kind::kBreak) return nullptr;
  if (kind == Kind::kStart && vehicle.start) return &*vehicle.start;
  if (kind == Kind::kEnd && vehicle.end) return &*vehicle.end;
  if (tour.steps[step].is_task())
    return &request.tasks[tour.steps[step].index].place;
  const std::vector<int> halts = HaltsOf(vehicle, tour);
  return PlaceOf(request, tour,
                 kind == Kind::kStart ? halts.front() : halts.back());
}

Windows WindowsOf(const Request& request, const Tour& tour, int step) {
  const Vehicle& vehicle = request.vehicles[tour.vehicle];
  const Step& given = tour.steps[step];
  if (given.kind == Kind::kStart) return {{.start = vehicle.shift.start}};
  if (given.kind == Kind::kEnd) return {{.end = vehicle.shift.end}};
  return given.is_task() ? request.tasks[given.index].windows
                         : vehicle.breaks[given.index].windows;
}

Amount LoadAtStart(const Request& request, const Tour& tour) {
  Amount load(request.dimensions);
  for (const Step& step : tour.steps) {
    if (step.kind != Kind::kJob) continue;
    for (int d = 0; d < request.dimensions; ++d)
      load[d] += request.tasks[step.index].delivery[d];
  }
  return load;
}

bool Fits(const Amount& load, const Amount& limit) {
  return limit.empty() || std::ranges::equal(load, limit, std::less_equal());
}

absl::Status Measure(const Request& request, bool geometry,
                     const Client& client, const CallOptions& call,
                     Tour& tour) {
  MeasureWork(request, tour);
  const Vehicle& vehicle = request.vehicles[tour.vehicle];
  const Profile& profile = request.profiles[vehicle.profile];
  const std::vector<int> halts = HaltsOf(vehicle, tour);
  std::vector<const Place*> places;
  places.reserve(halts.size());
  for (const int halt : halts) places.push_back(PlaceOf(request, tour, halt));

  tour.legs.resize(tour.steps.size());
  if (geometry || !profile.durations.given() || request.PaysForRoads(vehicle)) {
    const auto driven = DriveOnRoads(profile, places, geometry, client, call);
    if (!driven.ok()) return driven.status();
    for (int i = 1; i < std::ssize(halts); ++i) {
      tour.legs[halts[i]] =
          LegOnRoads(driven->visits(i - 1), driven->visits(i), vehicle.pace);
    }
    tour.geometry = EncodePolyline(driven->shape());
  }
  for (int i = 1; i < std::ssize(halts); ++i) {
    const Place& from = *places[i - 1];
    const Place& to = *places[i];
    Leg& leg = tour.legs[halts[i]];
    if (profile.durations.given())
      leg.time = vehicle.pace * profile.durations.Between(from, to);
    if (profile.distances.given())
      leg.distance = profile.distances.Between(from, to);
    if (profile.costs.given()) leg.cost = profile.costs.Between(from, to);
  }
  return absl::OkStatus();
}

}  // namespace rondo::client::vroom
