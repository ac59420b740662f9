#include <memory>
#include <utility>

#include "rondo/v1/repairman.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/repairman/evaluator.h"
#include "solvers/repairman/solve.h"

namespace rondo::server {
namespace {

using v1::RepairmanProblem;

repairman::Customer ReadCustomer(const RepairmanProblem::Customer& given,
                                 const Path& path, Catalogue& catalogue,
                                 Faults& faults) {
  catalogue.stops.Add(given.id(), path / "id", faults);
  return {.location = CheckLocationOf(given, catalogue.locations, path, faults),
          .profit =
              CheckNumber(given.profit(), kAnyNumber, path / "profit", faults),
          .weight = CheckNumber(given.has_weight() ? given.weight() : 1,
                                kNotNegative, path / "weight", faults),
          .service_time = CheckNumber(given.service_time(), kNotNegative,
                                      path / "serviceTime", faults),
          .window = CheckWindow(given.window(), path / "window", faults),
          .required = given.required()};
}

repairman::Server ReadServer(const RepairmanProblem::Server& given,
                             const Path& path, Catalogue& catalogue,
                             Faults& faults) {
  catalogue.vehicles.Add(given.id(), path / "id", faults);
  if (given.starts_anywhere() && given.has_location())
    faults.Add(path / "location", "must not be given with startsAnywhere");
  return {.location =
              given.starts_anywhere()
                  ? 0
                  : CheckLocationOf(given, catalogue.locations, path, faults),
          .speed = CheckNumber(given.has_speed() ? given.speed() : 1, kPositive,
                               path / "speed", faults),
          .starts_anywhere = given.starts_anywhere()};
}

}  // namespace

template <>
Problem ReadProblem(const RepairmanProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<repairman::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  for (int i = 0; i < message.customers_size(); ++i) {
    model->customers.push_back(ReadCustomer(
        message.customers(i), (path / "customers")[i], catalogue, faults));
  }
  if (message.servers().empty())
    faults.Add(path / "servers", "must list at least one server");
  for (int i = 0; i < message.servers_size(); ++i) {
    repairman::Server& server = model->servers.emplace_back(ReadServer(
        message.servers(i), (path / "servers")[i], catalogue, faults));
    // Any place will do, and a customer's spoils no structure.
    if (server.starts_anywhere && !model->customers.empty())
      server.location = model->customers[0].location;
    catalogue.ends.push_back(
        {.start = server.starts_anywhere ? kNobody : server.location});
  }
  if (message.has_election_day())
    model->election_day = CheckNumber(message.election_day(), kNotNegative,
                                      path / "electionDay", faults);
  return BindWithTies<repairman::Algorithm>(model, Sense::kMaximise,
                                            std::move(catalogue));
}

}  // namespace rondo::server
