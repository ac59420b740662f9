#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "rondo/v1/inspection.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/core/figures.h"
#include "solvers/inspection/evaluator.h"
#include "solvers/inspection/obstacles.h"
#include "solvers/inspection/solve.h"

namespace rondo::server {
namespace {

using v1::InspectionProblem;

// Which sites no plan can serve is found once, and told with every plan.
struct ExplainedModel : inspection::Model {
  inspection::Obstacles obstacles;
};

Evaluation Evaluate(const ExplainedModel& model, const Plan& plan,
                    const Budget& budget) {
  Evaluation evaluation = inspection::Evaluate(model, plan, budget);
  model.obstacles.Explain(evaluation.unserved);
  return evaluation;
}

Evaluation Evaluate(const ExplainedModel& model, const Plan& plan) {
  return Evaluate(model, plan, Budget({.time = Seconds(kInfinity)}, {}));
}

void ReadPeriods(const InspectionProblem& message, const Path& path,
                 inspection::Model& model, Faults& faults) {
  if (message.periods().empty())
    faults.Add(path, "must list at least one period");
  for (int i = 0; i < message.periods_size(); ++i) {
    const InspectionProblem::Period& given = message.periods(i);
    const Window period = {
        CheckNumber(given.start(), kAnyNumber, path[i] / "start", faults),
        CheckNumber(given.end(), kAnyNumber, path[i] / "end", faults)};
    CheckOrder(period, path[i], faults);
    if (i > 0 && period.start < model.periods.back().end) {
      faults.Add(
          path[i] / "start",
          absl::StrCat("must not overlap the period before, which ends at ",
                       MarkMoment(model.periods.back().end), ", but is ",
                       MarkMoment(period.start)));
    }
    model.periods.push_back(period);
  }
}

void ReadInspectors(const InspectionProblem& message, const Path& path,
                    inspection::Model& model, Catalogue& catalogue,
                    Faults& faults) {
  if (message.inspectors().empty()) {
    faults.Add(path, "must list at least one inspector");
  }
  for (int i = 0; i < message.inspectors_size(); ++i) {
    const InspectionProblem::Inspector& given = message.inspectors(i);
    catalogue.vehicles.Add(given.id(), path[i] / "id", faults);
    model.inspectors.push_back(
        {.home = given.has_home()
                     ? CheckLocation(given.home(), catalogue.locations,
                                     path[i] / "home", faults)
                     : model.depot,
         .workload_limit =
             CheckLimit(given.has_workload_limit(), given.workload_limit(),
                        path[i] / "workloadLimit", faults)});
  }
}

inspection::Site ReadSite(const InspectionProblem::Site& site, const Path& path,
                          Catalogue& catalogue, Faults& faults) {
  catalogue.stops.Add(site.id(), path / "id", faults);
  return {.location = CheckLocationOf(site, catalogue.locations, path, faults),
          .workload = CheckNumber(site.workload(), kNotNegative,
                                  path / "workload", faults),
          .service_time = CheckNumber(site.service_time(), kNotNegative,
                                      path / "serviceTime", faults),
          .window = CheckWindow(site.window(), path / "window", faults),
          .required = site.required(),
          .inspectors =
              CheckMembers(site.allowed_inspectors(), catalogue.vehicles,
                           "inspector", path / "allowedInspectors", faults)};
}

}  // namespace

template <>
Problem ReadProblem(const InspectionProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<ExplainedModel>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size(), .has_nights = true};
  model->depot = CheckLocation(message.depot(), catalogue.locations,
                               path / "depot", faults);
  ReadPeriods(message, path / "periods", *model, faults);
  ReadInspectors(message, path / "inspectors", *model, catalogue, faults);
  for (int i = 0; i < message.sites_size(); ++i) {
    model->sites.push_back(
        ReadSite(message.sites(i), (path / "sites")[i], catalogue, faults));
  }
  for (int i = 0; i < message.lodgings_size(); ++i) {
    model->lodgings.push_back(CheckLocation(message.lodgings(i),
                                            catalogue.locations,
                                            (path / "lodgings")[i], faults));
  }
  for (const inspection::Inspector& inspector : model->inspectors)
    catalogue.ends.push_back({.start = inspector.home, .end = inspector.home});
  if (faults.empty()) model->obstacles = inspection::Obstacles(*model);
  return Bind<inspection::Algorithm>(model, Sense::kMaximise,
                                     std::move(catalogue));
}

}  // namespace rondo::server
