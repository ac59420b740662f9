#include "client/formats/request.h"

#include <utility>

#include "absl/strings/str_cat.h"

namespace rondo::client {

absl::StatusOr<std::unique_ptr<Message>> ReadRequest(
    const ProblemType& type, const std::vector<Source>& sources,
    Supplements supplements) {
  if (sources.empty() || std::ssize(sources) > type.most_files()) {
    return absl::InvalidArgumentError(
        absl::StrCat(type.name(), " takes ",
                     type.most_files() > 1 ? "one or two files" : "one file",
                     ", but got ", sources.size()));
  }
  std::unique_ptr<Message> request = type.NewRequest();
  absl::Status status = type.importer()(sources, supplements, *request);
  if (!status.ok()) return status;
  for (const auto& [flag, unused] :
       {std::pair("--return-weight", supplements.return_weight.has_value()),
        {"--inspectors", supplements.inspectors.has_value()},
        {"--periods", supplements.periods.has_value()},
        {"--workload-limit", supplements.workload_limit.has_value()}}) {
    if (!unused) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        flag, ": has no meaning for this file as a problem of ", type.name()));
  }
  return request;
}

}  // namespace rondo::client
