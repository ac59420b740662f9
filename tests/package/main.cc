#include <iostream>

#include "client/client.h"
#include "rondo/v1/patrol.pb.h"

int main(int /*argc*/, char** argv) {
  rondo::v1::PatrolRequest request;
  rondo::v1::PatrolProblem& problem = *request.mutable_problem();
  problem.mutable_travel()->mutable_line()->add_positions(0);
  problem.mutable_fewest_servers();
  auto& site = *problem.add_sites();
  site.set_id("gate");
  site.set_location(0);
  site.set_max_gap(1);
  const auto response =
      rondo::client::Client::Connect({argv[1]}).Solve(request);
  if (!response.ok()) return 1;
  std::cout << response->summary().objective() << "\n";
}
