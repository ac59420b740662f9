#include <utility>

#include "absl/strings/str_cat.h"
#include "client/formats/cordeau.h"
#include "client/formats/json.h"
#include "client/formats/solomon.h"
#include "client/formats/tsplib.h"
#include "client/formats/waste_geojson.h"
#include "client/problems/import.h"
#include "rondo/v1/periodic.pb.h"

namespace rondo::client {
namespace {

// One day. The depot's window must open at 0, and its end is the latest return.
// Without `ids`, a customer's is its location.
absl::Status Fill(const Source& source, WindowedNodes file, int depot,
                  const std::vector<std::string>& ids,
                  v1::PeriodicProblem& problem) {
  *problem.mutable_travel() = std::move(file.travel);
  problem.set_days(1);
  problem.set_depot(depot);
  const v1::Window& hours = file.nodes[depot].window;
  if (hours.start() != 0)
    return source.Error(0, "the depot's window must open at 0");
  if (hours.has_end()) problem.set_latest_return(hours.end());
  for (int i = 1; i <= file.vehicles; ++i) {
    auto& vehicle = *problem.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", i));
    vehicle.set_capacity(file.capacity);
  }
  for (int location = 0; location < std::ssize(file.nodes); ++location) {
    if (location == depot) continue;
    const WindowedNodes::Node& node = file.nodes[location];
    auto& customer = *problem.add_customers();
    customer.set_id(ids.empty() ? std::to_string(location) : ids[location]);
    customer.set_location(location);
    customer.set_demand(node.demand);
    customer.set_service_time(node.service_time);
    if (node.window.has_end()) *customer.mutable_window() = node.window;
  }
  return absl::OkStatus();
}

absl::Status ReadVrplib(const Source& source, v1::PeriodicProblem& problem) {
  absl::StatusOr<Tsplib> file = ReadTsplib(
      source, {.types = {"CVRP", "VRPTW", "CVRPTW", "ACVRP", "DCVRP"},
               .required = {"CAPACITY", "DEMAND_SECTION"},
               .optional = {"VEHICLES", "DISTANCE", "SERVICE_TIME",
                            "SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION",
                            "DEPOT_SECTION"}});
  if (!file.ok()) return file.status();
  WindowedNodes nodes = {.travel = std::move(file->travel),
                         .vehicles = CountVehicles(*file),
                         .capacity = file->Value("CAPACITY")};
  for (int index = 0; index < file->dimension; ++index) {
    WindowedNodes::Node& node = nodes.nodes.emplace_back();
    node.demand = file->Value("DEMAND_SECTION", index);
    node.service_time = file->Has("SERVICE_TIME_SECTION")
                            ? file->Value("SERVICE_TIME_SECTION", index)
                            : file->Value("SERVICE_TIME");
    if (!file->Has("TIME_WINDOW_SECTION")) continue;
    node.window.set_start(file->Value("TIME_WINDOW_SECTION", 2 * index));
    node.window.set_end(file->Value("TIME_WINDOW_SECTION", 2 * index + 1));
  }
  absl::Status status =
      Fill(source, std::move(nodes), file->depots.front(), file->ids, problem);
  for (auto& vehicle : *problem.mutable_vehicles()) {
    if (file->Has("DISTANCE"))
      vehicle.set_max_duration_per_day(file->Value("DISTANCE"));
  }
  return status;
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::PeriodicRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeGeoJson(source))
    return ReadWasteGeoJson(source, *request.mutable_problem());
  if (LooksLikeJson(source)) return ReadJson(source, request);
  if (LooksLikeTsplib(source))
    return ReadVrplib(source, *request.mutable_problem());
  if (LooksLikeCordeau(source))
    return ReadCordeau(source, *request.mutable_problem());
  if (!LooksLikeSolomon(source)) {
    return source.Error(0,
                        "is not a request in JSON, nor a Cordeau, VRPLIB, "
                        "Solomon or GeoJSON file");
  }
  absl::StatusOr<WindowedNodes> file = ReadSolomon(source);
  return file.ok()
             ? Fill(source, *std::move(file), 0, {}, *request.mutable_problem())
             : file.status();
}

}  // namespace rondo::client
