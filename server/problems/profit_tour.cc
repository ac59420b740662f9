#include <algorithm>
#include <memory>
#include <utility>

#include "rondo/v1/profit_tour.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/profit_tour/evaluator.h"
#include "solvers/profit_tour/solve.h"

namespace rondo::server {
namespace {

using profit_tour::Goal;
using v1::ProfitTourProblem;

void ReadGoal(const ProfitTourProblem& message, const Path& path,
              profit_tour::Model& model, Faults& faults) {
  model.omit_plans =
      message.front().omit_plans() || message.supported_front().omit_plans();
  switch (message.goal_case()) {
    case ProfitTourProblem::kFront:
      model.value = CheckNumber(message.front().epsilon(), kNotNegative,
                                path / "front" / "epsilon", faults);
      break;
    case ProfitTourProblem::kSupportedFront:
      model.goal = Goal::kSupportedFront;
      break;
    case ProfitTourProblem::kProfitShare:
      model.goal = Goal::kProfitShare;
      model.value = CheckNumber(message.profit_share(), {.least = 0, .most = 1},
                                path / "profitShare", faults);
      break;
    case ProfitTourProblem::kMaxCost:
      model.goal = Goal::kMaxCost;
      model.value = std::min(CheckNumber(message.max_cost(), kNotNegativeOrNone,
                                         path / "maxCost", faults),
                             1e300);
      break;
    case ProfitTourProblem::kMinProfit:
      model.goal = Goal::kMinProfit;
      model.value = CheckNumber(message.min_profit(), kNotNegative,
                                path / "minProfit", faults);
      break;
    case ProfitTourProblem::GOAL_NOT_SET:
      faults.Add(path / "goal",
                 "is required: one of front, supportedFront, profitShare, "
                 "maxCost and minProfit");
  }
}

}  // namespace

template <>
Problem ReadProblem(const ProfitTourProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<profit_tour::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  model->locations[0] = CheckLocation(message.depot(), catalogue.locations,
                                      path / "depot", faults);
  const Path customers = path / "customers";
  for (int i = 0; i < message.customers_size(); ++i) {
    const ProfitTourProblem::Customer& given = message.customers(i);
    catalogue.stops.Add(given.id(), customers[i] / "id", faults);
    model->locations.push_back(
        CheckLocationOf(given, catalogue.locations, customers[i], faults));
    model->profits.push_back(CheckNumber(given.profit(), kNotNegative,
                                         customers[i] / "profit", faults));
  }
  ReadGoal(message, path, *model, faults);
  catalogue.ends = {{.start = message.depot(), .end = message.depot()}};
  return Bind<profit_tour::Algorithm>(
      model,
      model->goal == Goal::kMinProfit ? Sense::kMinimise : Sense::kMaximise,
      std::move(catalogue));
}

}  // namespace rondo::server
