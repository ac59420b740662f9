#include "client/formats/request.h"

#include <algorithm>
#include <regex>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/tables/cells.h"
#include "client/tables/tables.h"
#include "rondo/v1/travel.pb.h"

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
        {"--depot", left.depot.has_value()},
        {"--rounding", left.rounding.has_value()}}) {
    if (unused)
      return absl::InvalidArgumentError(
          absl::StrCat(flag, ": has no meaning for this file as a problem of ",
                       type.name()));
  }
  return absl::OkStatus();
}

// Null unless the problem's travel is on a plane.
v1::Plane* PlaneOf(Message& problem) {
  if (problem.GetDescriptor()->FindFieldByName("travel") == nullptr)
    return nullptr;
  auto& travel = dynamic_cast<v1::Travel&>(MutableField(problem, "travel"));
  return travel.has_plane() ? travel.mutable_plane() : nullptr;
}

absl::Status SetRounding(const std::string& text, v1::Plane& plane) {
  static const auto* const kForm =
      new std::regex(R"(none|(nearest|down|up)(?::(\d))?)");
  std::smatch parts;
  if (!std::regex_match(text, parts, *kForm)) {
    return absl::InvalidArgumentError(
        "--rounding: must be none, nearest, down or up, or have up to 9 "
        "decimals as in down:1, but is " +
        Excerpt(text));
  }
  v1::Rounding rounding = v1::ROUNDING_UNSPECIFIED;
  if (parts[1].matched)
    v1::Rounding_Parse("ROUNDING_" + absl::AsciiStrToUpper(parts[1].str()),
                       &rounding);
  plane.set_rounding(rounding);
  plane.set_decimals(parts[2].matched ? std::stoi(parts[2]) : 0);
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
  if (v1::Plane* plane = supplements.rounding ? PlaneOf(problem) : nullptr) {
    status.Update(SetRounding(supplements.rounding.value_or(""), *plane));
    supplements.rounding.reset();
  }
  for (const std::string& setting : supplements.settings) {
    if (status.ok()) status = ApplySetting(setting, notes->time_form, problem);
  }
  status.Update(RefuseUnused(supplements, type));
  if (!status.ok()) return status;
  return request;
}

}  // namespace rondo::client
