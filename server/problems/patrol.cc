#include <memory>
#include <utility>

#include "rondo/v1/patrol.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/patrol/evaluator.h"
#include "solvers/patrol/solve.h"

namespace rondo::server {

template <>
Problem ReadProblem(const v1::PatrolProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<patrol::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  const Path sites = path / "sites";
  for (int i = 0; i < message.sites_size(); ++i) {
    const v1::PatrolProblem::Site& given = message.sites(i);
    catalogue.stops.Add(given.id(), sites[i] / "id", faults);
    if (!given.has_max_gap()) faults.Add(sites[i] / "maxGap", "is required");
    model->sites.push_back(
        {.location =
             CheckLocationOf(given, catalogue.locations, sites[i], faults),
         .max_gap = CheckNumber(given.max_gap(), kNotNegativeOrNone,
                                sites[i] / "maxGap", faults),
         .profit = CheckNumber(given.has_profit() ? given.profit() : 1,
                               kNotNegative, sites[i] / "profit", faults)});
  }
  if (message.has_servers()) {
    model->servers = message.servers();
    CheckNumber(message.servers(), kPositive, path / "servers", faults);
  } else if (!message.has_fewest_servers()) {
    faults.Add(path / "goal", "is required: servers or fewestServers");
  }
  catalogue.ends = {{.cycle = true}};
  return BindWithTies<patrol::Algorithm>(
      model, model->servers ? Sense::kMaximise : Sense::kMinimise,
      std::move(catalogue));
}

}  // namespace rondo::server
