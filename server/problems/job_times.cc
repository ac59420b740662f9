#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "rondo/v1/job_times.pb.h"
#include "server/problems/read_problem.h"
#include "server/requests/travel_reader.h"
#include "solvers/job_times/evaluator.h"
#include "solvers/job_times/solve.h"

namespace rondo::server {
namespace {

using v1::JobTimesProblem;

void ReadJobs(const JobTimesProblem& message, const Path& path,
              job_times::Model& model, Ids& ids, Faults& faults) {
  model.jobs = message.jobs_size();
  bool rectangular = true;
  for (int job = 0; job < model.jobs; ++job) {
    ids.Add(message.jobs(job).id(), path[job] / "id", faults);
    const int given = message.jobs(job).durations_size();
    if (given == model.sites()) continue;
    faults.Add(path[job] / "durations",
               absl::StrCat("must have one value for each of the ",
                            model.sites(), " sites, but has ", given));
    rectangular = false;
  }
  if (model.jobs < model.sites()) {
    faults.Add(path,
               absl::StrCat("must list at least as many jobs as the ",
                            model.sites(), " sites, but has ", model.jobs));
  }
  if (!rectangular) return;
  model.durations.resize(static_cast<size_t>(model.sites()) * model.jobs);
  for (int job = 0; job < model.jobs; ++job) {
    const Path own = path[job];
    const Path durations = own / "durations";
    for (int site = 0; site < model.sites(); ++site) {
      model.durations[static_cast<size_t>(site) * model.jobs + job] =
          CheckNumber(message.jobs(job).durations(site), kNotNegativeOrNone,
                      durations[site], faults);
    }
  }
}

}  // namespace

template <>
Problem ReadProblem(const JobTimesProblem& message, const Path& path,
                    Faults& faults) {
  const auto model = std::make_shared<job_times::Model>();
  model->travel = ReadTravel(message.travel(), path / "travel", faults);
  Catalogue catalogue = {.locations = model->travel.size()};
  model->depot = CheckLocation(message.depot(), catalogue.locations,
                               path / "depot", faults);
  const Path sites = path / "sites";
  for (int i = 0; i < message.sites_size(); ++i) {
    catalogue.stops.Add(message.sites(i).id(), sites[i] / "id", faults);
    model->locations.push_back(CheckLocationOf(
        message.sites(i), catalogue.locations, sites[i], faults));
  }
  ReadJobs(message, path / "jobs", *model, catalogue.jobs, faults);
  catalogue.ends = {{.start = model->depot, .end = model->depot}};
  return BindWithTies<job_times::Algorithm>(model, Sense::kMinimise,
                                            std::move(catalogue));
}

}  // namespace rondo::server
