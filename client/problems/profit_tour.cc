#include <utility>

#include "client/formats/json.h"
#include "client/formats/tsplib.h"
#include "client/problems/import.h"
#include "rondo/v1/profit_tour.pb.h"

namespace rondo::client {
namespace {

// The depot's own score is left out.
absl::Status ReadOplib(const Source& source, v1::ProfitTourProblem& problem) {
  absl::StatusOr<Tsplib> file =
      ReadTsplib(source, {.types = {"OP"},
                          .required = {"COST_LIMIT", "NODE_SCORE_SECTION"},
                          .optional = {"DEPOT_SECTION"}});
  if (!file.ok()) return file.status();
  *problem.mutable_travel() = std::move(file->travel);
  problem.set_depot(file->depots.front());
  problem.set_max_cost(file->Value("COST_LIMIT"));
  for (int location = 0; location < file->dimension; ++location) {
    if (location == problem.depot()) continue;
    auto& customer = *problem.add_customers();
    customer.set_id(file->ids[location]);
    customer.set_location(location);
    customer.set_profit(file->Value("NODE_SCORE_SECTION", location));
  }
  return absl::OkStatus();
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& /*supplements*/,
                    v1::ProfitTourRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeJson(source)) return ReadJson(source, request);
  if (LooksLikeTsplib(source))
    return ReadOplib(source, *request.mutable_problem());
  return source.Error(0, "is neither a request in JSON nor an OPLib file");
}

}  // namespace rondo::client
