#include "client/formats/request.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/tables/cells.h"
#include "client/tables/tables.h"

namespace rondo::client {
namespace {

absl::Status RefuseUnused(const Supplements& left, const ProblemType& type) {
  for (const auto& [flag, unused] :
       {std::pair("--return-weight", left.return_weight.has_value()),
        {"--inspectors", left.inspectors.has_value()},
        {"--periods", left.periods.has_value()},
        {"--workload-limit", left.workload_limit.has_value()},
        {"--vehicles", left.vehicles.has_value()},
        {"--capacity", left.capacity.has_value()},
        {"--speed", left.speed.has_value()},
        {"--depot", left.depot.has_value()}}) {
    if (unused)
      return absl::InvalidArgumentError(
          absl::StrCat(flag, ": has no meaning for this file as a problem of ",
                       type.name()));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::unique_ptr<Message>> ReadRequest(
    const ProblemType& type, const std::vector<Source>& sources,
    Supplements supplements, Notes* notes) {
  Notes unwanted;
  if (notes == nullptr) notes = &unwanted;
  for (const Source& source : sources) {
    if (source.guessed)
      notes->warnings.push_back(
          source.name +
          ": is not UTF-8, so it was read as Windows-1252; --encoding names "
          "another code page");
  }
  std::unique_ptr<Message> request = type.NewRequest();
  Message& problem = MutableField(*request, "problem");
  absl::Status status;
  if (std::ranges::any_of(sources, [&](const Source& source) {
        return LooksLikeStops(type, source);
      })) {
    status = ReadTables(type, sources, supplements, problem, *notes);
    if (const auto weight =
            problem.GetDescriptor()->FindFieldByName("return_weight") != nullptr
                ? std::exchange(supplements.return_weight, {})
                : std::nullopt) {
      supplements.settings.push_back(
          absl::StrFormat("returnWeight=%.17g", *weight));
    }
  } else if (sources.empty() || std::ssize(sources) > type.most_files()) {
    status = absl::InvalidArgumentError(absl::StrCat(
        type.name(), " takes ",
        type.most_files() > 1 ? "one or two files" : "one file",
        " unless one is a table with a header, but got ", sources.size()));
  } else {
    status = type.importer()(sources, supplements, *request);
  }
  for (const std::string& setting : supplements.settings) {
    if (status.ok()) status = ApplySetting(setting, notes->time_form, problem);
  }
  status.Update(RefuseUnused(supplements, type));
  if (!status.ok()) return status;
  return request;
}

}  // namespace rondo::client
