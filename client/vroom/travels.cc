#include "client/vroom/travels.h"

#include <algorithm>
#include <set>

#include "absl/strings/str_cat.h"
#include "client/vroom/places.h"

namespace rondo::client::vroom {
namespace {

// A small request must not make huge matrices by repeating locations.
constexpr size_t kMostLocationsWithCopies = 3000;

bool HasLoop(const Request& request, const Place& place) {
  const auto loops = [&](const Matrix& matrix) {
    return matrix.given() && matrix.Between(place, place) > 0;
  };
  return std::ranges::any_of(request.profiles, [&](const Profile& profile) {
    return loops(profile.durations) || loops(profile.distances) ||
           loops(profile.costs);
  });
}

bool DistancesMatter(const Request& request, int profile) {
  return std::ranges::any_of(request.vehicles, [&](const Vehicle& vehicle) {
    return vehicle.profile == profile &&
           (vehicle.per_km > 0 || vehicle.max_distance != kUnlimited);
  });
}

void AddCoordinates(const std::vector<const Place*>& places, auto& target) {
  for (const Place* place : places) {
    const auto [longitude, latitude] =
        place->coordinates.value_or(Coordinates());
    target.add_longitudes(longitude);
    target.add_latitudes(latitude);
  }
}

}  // namespace

v1::Travel RoadsOf(const Profile& profile,
                   const std::vector<const Place*>& places) {
  v1::Travel travel;
  travel.mutable_roads()->set_router(profile.name);
  AddCoordinates(places, *travel.mutable_roads());
  return travel;
}

Travels::Travels(const Request& request) : request_(request) {
  for (const Place& place : request.locations) locations_.push_back(&place);
  std::vector<bool> taken(locations_.size());
  for (const Vehicle& vehicle : request.vehicles) {
    if (vehicle.start) taken[vehicle.start->location] = true;
    if (vehicle.end) taken[vehicle.end->location] = true;
  }
  for (const Task& task : request.tasks) {
    const int location = task.place.location;
    const bool copies = taken[location] && HasLoop(request, task.place);
    task_locations_.push_back(copies ? static_cast<int>(locations_.size())
                                     : location);
    if (copies) locations_.push_back(&task.place);
    taken[location] = true;
  }
}

std::string Travels::CostProfileOf(const Vehicle& vehicle) const {
  const Profile& profile = request_.profiles[vehicle.profile];
  if (profile.costs.given()) return "costs of " + profile.name;
  return profile.durations.given() && request_.PaysForRoads(vehicle)
             ? "roads of " + profile.name
             : "";
}

absl::Status Travels::Fill(bool all_distances,
                           v1::DispatchProblem& problem) const {
  if (locations_.size() >
      std::max(request_.locations.size(), kMostLocationsWithCopies)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "matrices: must have zeros on their diagonals where tasks share a "
        "location_index, in a request of more than ",
        kMostLocationsWithCopies, " tasks and depots"));
  }
  const auto add_profile = [&](const std::string& id) -> v1::Travel& {
    v1::DispatchProblem::Profile& added = *problem.add_profiles();
    added.set_id(id);
    return *added.mutable_travel();
  };
  for (int index = 0; index < std::ssize(request_.profiles); ++index) {
    const Profile& profile = request_.profiles[index];
    v1::Travel& travel =
        index == 0 ? *problem.mutable_travel() : add_profile(profile.name);
    if (!profile.durations.given()) {
      travel = RoadsOf(profile, locations_);
      continue;
    }
    const bool with_distances =
        profile.distances.given() &&
        (all_distances || DistancesMatter(request_, index));
    SetMatrix(profile.durations, with_distances ? &profile.distances : nullptr,
              *travel.mutable_matrix());
    // With a matrix, coordinates are for drawing only and need not be degrees.
    if (index == 0 && std::ranges::all_of(locations_, IsOnTheGlobe))
      AddCoordinates(locations_, *travel.mutable_matrix());
  }
  std::set<std::string> added = {""};
  for (const Vehicle& vehicle : request_.vehicles) {
    const std::string id = CostProfileOf(vehicle);
    if (!added.insert(id).second) continue;
    const Profile& profile = request_.profiles[vehicle.profile];
    if (profile.costs.given()) {
      SetMatrix(profile.costs, nullptr, *add_profile(id).mutable_matrix());
    } else {
      add_profile(id) = RoadsOf(profile, locations_);
    }
  }
  return absl::OkStatus();
}

void Travels::SetMatrix(const Matrix& times, const Matrix* distances,
                        v1::Matrix& target) const {
  target.set_size(static_cast<int>(locations_.size()));
  for (const Place* from : locations_) {
    for (const Place* to : locations_) {
      target.add_times(static_cast<double>(times.Between(*from, *to)));
      if (distances != nullptr)
        target.add_distances(
            static_cast<double>(distances->Between(*from, *to)));
    }
  }
}

}  // namespace rondo::client::vroom
