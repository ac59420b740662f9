// Uses every call of this release's C++ client. usage: program HOST:PORT

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "client/client.h"
#include "rondo/v1/order_delivery.pb.h"

namespace {

namespace v1 = rondo::v1;
using rondo::client::Client;

void Expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "no longer so: " << what << "\n";
  std::exit(EXIT_FAILURE);
}

// One job, which is done at time 3.
v1::OrderDeliveryRequest OneJob() {
  v1::OrderDeliveryRequest request;
  v1::Line& line = *request.mutable_problem()->mutable_travel()->mutable_line();
  line.add_positions(0);
  line.add_positions(3);
  auto& order = *request.mutable_problem()->add_orders();
  order.set_id("order");
  auto& job = *order.add_jobs();
  job.set_id("job");
  job.set_location(1);
  return request;
}

void SolveAndEvaluate(const Client& client) {
  const std::stop_source stop;
  const rondo::client::CallOptions options = {
      .deadline = std::chrono::system_clock::now() + std::chrono::minutes(1),
      .cancel = stop.get_token(),
      .request_id = "mine"};
  Expect(client.CheckHealth(options).ok(), "the server is healthy");
  const absl::StatusOr<v1::SolveResponse> response =
      client.Solve(OneJob(), options);
  Expect(response.ok() && response->summary().objective() == 3,
         "Solve finds the plan");
  Expect(response->summary().request_id() == "mine",
         "the request keeps its id");

  v1::OrderDeliveryEvaluateRequest pricing;
  *pricing.mutable_problem() = OneJob().problem();
  *pricing.mutable_plan() = response->plan();
  const absl::StatusOr<v1::EvaluateResponse> priced =
      client.Evaluate(pricing, options);
  Expect(priced.ok() && priced->feasible() && priced->objective() == 3,
         "Evaluate prices the plan");
}

void Stream(const Client& client) {
  int results = 0;
  const Client::OnEvent count = [&](const v1::ProgressEvent& event) {
    if (event.has_result()) ++results;
  };
  const absl::StatusOr<v1::SolveResponse> response =
      client.Stream(OneJob(), count);
  Expect(response.ok() && response->has_plan() && results == 1,
         "Stream reports the result and returns it");
}

void SendBadInput(const Client& client) {
  v1::OrderDeliveryRequest request = OneJob();
  request.mutable_problem()->set_depot(7);
  const absl::Status status = client.Solve(request).status();
  const std::vector<rondo::client::FieldFault> faults =
      rondo::client::FieldFaults(status);
  Expect(absl::IsInvalidArgument(status) && faults.size() == 1 &&
             faults[0].field == "problem.depot" &&
             !faults[0].description.empty(),
         "a refusal names its field");
}

}  // namespace

int main(int /*argc*/, char** argv) {
  const std::string address = argv[1];
  const rondo::client::Access access = {
      .tls = false, .ca = "", .certificate = "", .key = "", .token = "unused"};
  SolveAndEvaluate(Client::Connect({address}));
  Stream(Client::Connect({address, address}, access));
  SendBadInput(Client::Connect({address}));
  const Client unconnected(std::vector<std::shared_ptr<grpc::Channel>>(), "");
  Expect(!unconnected.CheckHealth().ok(), "no channel means no server");
}
