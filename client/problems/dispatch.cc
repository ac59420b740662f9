#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/json_document.h"
#include "client/formats/shipments.h"
#include "client/formats/solomon.h"
#include "client/formats/tsplib.h"
#include "client/formats/vrplib.h"
#include "client/problems/import.h"
#include "client/vroom/translation.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {
namespace {

// Node 0 is the depot, and its window is the shift of every vehicle.
absl::Status ReadSolomonFleet(const Source& source,
                              v1::DispatchProblem& problem) {
  absl::StatusOr<WindowedNodes> file = ReadSolomon(source);
  if (!file.ok()) return file.status();
  const WindowedNodes::Node& depot = file->nodes.front();
  if (depot.demand != 0 || depot.service_time != 0)
    return source.Error(0, "the depot can have no demand or service time");
  *problem.mutable_travel() = std::move(file->travel);
  for (int number = 1; number <= file->vehicles; ++number) {
    auto& vehicle = *problem.add_vehicles();
    vehicle.set_id(absl::StrCat("vehicle-", number));
    vehicle.set_start(0);
    vehicle.set_end(0);
    vehicle.add_capacity(file->capacity);
    *vehicle.mutable_shift() = depot.window;
  }
  for (int location = 1; location < std::ssize(file->nodes); ++location) {
    const WindowedNodes::Node& node = file->nodes[location];
    auto& stop = *problem.add_stops();
    stop.set_id(std::to_string(location));
    stop.set_location(location);
    stop.add_delivery(node.demand);
    stop.set_service_time(node.service_time);
    *stop.add_windows() = node.window;
  }
  return absl::OkStatus();
}

absl::Status ReadOwnOrVroomJson(const Source& source,
                                v1::DispatchRequest& request) {
  absl::Status status = ReadJson(source, request);
  if (status.ok()) return status;
  const JsonDocument document(source);
  return vroom::LooksLikeVroom(document.json())
             ? vroom::ImportRequest(source, document.json(), request)
             : status;
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::DispatchRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeJson(source)) return ReadOwnOrVroomJson(source, request);
  v1::DispatchProblem& problem = *request.mutable_problem();
  // Sartori's header begins like that of TSPLIB.
  if (LooksLikeSartori(source)) return ReadSartori(source, problem);
  if (LooksLikeTsplib(source)) return ReadVrplibFleet(source, problem);
  if (LooksLikeSolomon(source)) return ReadSolomonFleet(source, problem);
  if (LooksLikeLiLim(source)) return ReadLiLim(source, problem);
  return source.Error(0,
                      "is not a request in JSON, nor a VRPLIB, TSPLIB, "
                      "Solomon, Li and Lim or Sartori file");
}

}  // namespace rondo::client
