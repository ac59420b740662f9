#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/formats/json.h"
#include "client/formats/scanner.h"
#include "client/formats/solomon.h"
#include "client/problems/import.h"
#include "rondo/v1/inspection.pb.h"

namespace rondo::client {
namespace {

// Qin et al. give every inspector this limit, whatever the file's capacity.
constexpr double kSolomonLimit = 200;
constexpr int kMostPeriods = 10'000;

absl::Status CheckCount(const char* flag, int count, int most) {
  if (count >= 1 && count <= most) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat(flag, ": must be from 1 to ", most, ", but is ", count));
}

// The depot's window is cut into equal periods, and demand is workload.
absl::Status Fill(WindowedNodes file, Supplements& supplements,
                  v1::InspectionProblem& problem) {
  const bool solomon = file.vehicles > 0;
  const int inspectors = std::exchange(supplements.inspectors, {})
                             .value_or(solomon ? file.vehicles : 1);
  const int periods = std::exchange(supplements.periods, {}).value_or(1);
  std::optional<double> limit = std::exchange(supplements.workload_limit, {});
  if (solomon && !limit) limit = kSolomonLimit;
  absl::Status status = CheckCount("--inspectors", inspectors, kMostVehicles);
  status.Update(CheckCount("--periods", periods, kMostPeriods));
  if (!status.ok()) return status;

  *problem.mutable_travel() = std::move(file.travel);
  const v1::Window& hours = file.nodes.front().window;
  const auto boundary = [&](int period) {
    return hours.start() + (hours.end() - hours.start()) * period / periods;
  };
  for (int i = 0; i < periods; ++i) {
    auto& period = *problem.add_periods();
    period.set_start(boundary(i));
    period.set_end(boundary(i + 1));
  }
  for (int i = 1; i <= inspectors; ++i) {
    auto& inspector = *problem.add_inspectors();
    inspector.set_id(absl::StrCat("inspector-", i));
    if (limit) inspector.set_workload_limit(*limit);
  }
  for (int i = 1; i < std::ssize(file.nodes); ++i) {
    auto& site = *problem.add_sites();
    site.set_id(std::to_string(i));
    site.set_location(i);
    site.set_workload(file.nodes[i].demand);
    site.set_service_time(file.nodes[i].service_time);
    *site.mutable_window() = file.nodes[i].window;
  }
  return status;
}

}  // namespace

template <>
absl::Status Import(const std::vector<Source>& sources,
                    Supplements& supplements, v1::InspectionRequest& request) {
  const Source& source = sources.front();
  if (LooksLikeJson(source)) return ReadJson(source, request);
  absl::StatusOr<WindowedNodes> file = source.Error(
      0,
      "is not a request in JSON, a Solomon file or a team-orienteering file");
  if (LooksLikeSolomon(source)) {
    file = ReadSolomon(source);
  } else if (LooksLikeTeamOrienteering(source)) {
    file = ReadTeamOrienteering(source);
  }
  if (!file.ok()) return file.status();
  return Fill(*std::move(file), supplements, *request.mutable_problem());
}

}  // namespace rondo::client
