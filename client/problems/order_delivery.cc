#include <string>
#include <utility>

#include "client/formats/json.h"
#include "client/formats/tsplib.h"
#include "client/problems/import.h"
#include "rondo/v1/order_delivery.pb.h"

namespace rondo::client {
namespace {

// The minimum latency problem: the first node is the depot, and each other an
// order of one job, named by the node's number.
absl::Status ReadLatencyTour(const Source& source,
                             v1::OrderDeliveryProblem& problem) {
  absl::StatusOr<Tsplib> file = ReadTsplib(source);
  if (!file.ok()) return file.status();
  *problem.mutable_travel() = std::move(file->travel);
  for (int location = 1; location < file->dimension; ++location) {
    auto& order = *problem.add_orders();
    order.set_id(file->ids[location]);
    auto& job = *order.add_jobs();
    job.set_id(order.id());
    job.set_location(location);
  }
  return absl::OkStatus();
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& supplements,
                    v1::OrderDeliveryRequest& request) {
  const Source& source = sources.front();
  absl::Status status =
      source.Error(0, "is neither a request in JSON nor a TSPLIB file");
  if (LooksLikeJson(source)) {
    status = ReadJson(source, request);
  } else if (LooksLikeTsplib(source)) {
    status = ReadLatencyTour(source, *request.mutable_problem());
  }
  if (const auto weight = std::exchange(supplements.return_weight, {})) {
    request.mutable_problem()->set_return_weight(*weight);
  }
  return status;
}

}  // namespace rondo::client
