#include <memory>
#include <utility>

#include "rondo/v1/order_delivery.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/order_delivery/evaluator.h"
#include "solvers/order_delivery/solve.h"

namespace rondo::server {
namespace {

void ReadOrder(const v1::OrderDeliveryProblem::Order& order, const Path& path,
               order_delivery::Model& model, Ids& job_ids, Faults& faults) {
  const Path jobs = path / "jobs";
  if (order.jobs().empty()) faults.Add(jobs, "must list at least one job");
  for (int j = 0; j < order.jobs_size(); ++j) {
    const auto& job = order.jobs(j);
    job_ids.Add(job.id(), jobs[j] / "id", faults);
    model.jobs.push_back(
        {.location = CheckLocationOf(job, model.travel.size(), jobs[j], faults),
         .service_time = CheckNumber(job.service_time(), kNotNegative,
                                     jobs[j] / "serviceTime", faults),
         .order = Size(model.order_weights)});
  }
  model.order_weights.push_back(
      CheckNumber(order.has_weight() ? order.weight() : 1, kNotNegative,
                  path / "weight", faults));
}

}  // namespace

template <>
Problem ReadProblem(const v1::OrderDeliveryProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<order_delivery::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  model->depot = CheckLocation(message.depot(), catalogue.locations,
                               path / "depot", faults);
  const Path orders = path / "orders";
  Ids order_ids;
  for (int i = 0; i < message.orders_size(); ++i) {
    order_ids.Add(message.orders(i).id(), orders[i] / "id", faults);
    ReadOrder(message.orders(i), orders[i], *model, catalogue.stops, faults);
  }
  model->return_weight = CheckNumber(message.return_weight(), kNotNegative,
                                     path / "returnWeight", faults);
  catalogue.ends = {{.start = model->depot,
                     .end = model->return_weight > 0 ? model->depot : kNobody}};
  return BindWithTies<order_delivery::Algorithm>(model, Sense::kMinimise,
                                                 std::move(catalogue));
}

}  // namespace rondo::server
