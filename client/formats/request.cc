#include "client/formats/request.h"

#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/tsplib.h"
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
    order.set_id(std::to_string(location + 1));
    auto& job = *order.add_jobs();
    job.set_id(order.id());
    job.set_location(location);
  }
  return absl::OkStatus();
}

absl::Status Read(const Source& source, const Supplements& supplements,
                  v1::OrderDeliveryRequest& request) {
  absl::Status status =
      source.Error(0, "is neither a request in JSON nor a TSPLIB file");
  if (LooksLikeJson(source)) {
    status = ReadJson(source, request);
  } else if (LooksLikeTsplib(source)) {
    status = ReadLatencyTour(source, *request.mutable_problem());
  }
  if (supplements.return_weight) {
    request.mutable_problem()->set_return_weight(*supplements.return_weight);
  }
  return status;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Message>> ReadRequest(
    const ProblemType& type, const std::vector<Source>& sources,
    const Supplements& supplements) {
  if (sources.size() != 1) {
    return absl::InvalidArgumentError(
        absl::StrCat(type.name(), " takes one file, but got ", sources.size()));
  }
  std::unique_ptr<Message> request = type.NewRequest();
  const absl::Status status =
      Read(sources.front(), supplements,
           dynamic_cast<v1::OrderDeliveryRequest&>(*request));
  if (!status.ok()) return status;
  return request;
}

}  // namespace rondo::client
