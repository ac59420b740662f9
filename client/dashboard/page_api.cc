#include "client/dashboard/page_api.h"

#include <array>
#include <map>
#include <memory>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/formats/json.h"
#include "client/formats/request.h"
#include "client/output/export.h"
#include "nlohmann/json.hpp"

namespace rondo::dashboard {
namespace {

using nlohmann::json;

std::string Dump(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

std::string Field(const Upload& upload, const std::string& name) {
  for (const Upload::Part& part : upload.parts) {
    if (part.field == name) return part.content;
  }
  return "";
}

absl::StatusOr<std::unique_ptr<client::Message>> ReadForm(
    const client::ProblemType& type, const Upload& upload,
    client::Notes& notes) {
  client::Supplements supplements = {
      .router = upload.router,
      .settings =
          absl::StrSplit(Field(upload, "settings"), ' ', absl::SkipEmpty())};
  for (const auto& [name, number] :
       {std::pair("capacity", &supplements.capacity),
        {"speed", &supplements.speed}}) {
    if (!Field(upload, name).empty() &&
        !absl::SimpleAtod(Field(upload, name), &number->emplace())) {
      return absl::InvalidArgumentError(
          absl::StrCat(name, ": must be a number"));
    }
  }
  if (!Field(upload, "vehicles").empty() &&
      !absl::SimpleAtoi(Field(upload, "vehicles"),
                        &supplements.vehicles.emplace())) {
    return absl::InvalidArgumentError("vehicles: must be a whole number");
  }
  if (type.name() == "inspection") {
    supplements.inspectors = std::exchange(supplements.vehicles, {});
    supplements.workload_limit = std::exchange(supplements.capacity, {});
  }
  std::vector<client::Source> sources;
  for (const Upload::Part& part : upload.parts) {
    if (part.field != "file") continue;
    absl::StatusOr<client::Source> source =
        client::Decode(part.file_name, part.content);
    if (!source.ok()) return source.status();
    sources.push_back(*std::move(source));
  }
  return client::ReadRequest(type, sources, supplements, &notes);
}

}  // namespace

int HttpStatus(const absl::Status& status) {
  using enum absl::StatusCode;
  const std::map<absl::StatusCode, int> codes = {
      {kInvalidArgument, 400}, {kPermissionDenied, 403},  {kNotFound, 404},
      {kOutOfRange, 413},      {kResourceExhausted, 429}, {kUnavailable, 503}};
  return codes.contains(status.code()) ? codes.at(status.code()) : 502;
}

std::string ErrorJson(const absl::Status& status) {
  json fields = json::array();
  for (const client::FieldFault& fault : client::FieldFaults(status))
    fields.push_back(
        {{"field", fault.field}, {"description", fault.description}});
  return Dump({{"error",
                {{"code", absl::StatusCodeToString(status.code())},
                 {"message", std::string(status.message())},
                 {"fields", fields}}}}) +
         "\n";
}

std::string ProblemsJson(int threads) {
  json names = json::array();
  for (const client::ProblemType& type : client::ProblemType::All())
    names.push_back(type.name());
  return Dump({{"problems", names}, {"threads", threads}});
}

absl::StatusOr<std::string> ReadFiles(const client::ProblemType& type,
                                      const Upload& upload,
                                      const client::Client& client) {
  constexpr std::array kKinds = {"plane", "globe", "line", "schematic"};
  constexpr std::array kForms = {"number", "clock", "date"};
  client::Notes notes;
  const auto request = ReadForm(type, upload, notes);
  if (!request.ok()) return request.status();
  if (const auto checked =
          client.Evaluate(*type.NewEvaluateRequest(**request, v1::Plan()));
      !checked.ok())
    return checked.status();
  const client::Sketch sketch = client::Sketch::Of(**request);
  const client::TimeForm& form = notes.time_form;
  json bases = json::object();
  for (const auto& [vehicle, base] : sketch.bases)
    bases[vehicle] = {base.start, base.end};
  std::string text =
      Dump({{"sketch",
             {{"kind", kKinds[static_cast<size_t>(sketch.kind)]},
              {"spots", sketch.spots},
              {"depot", sketch.depot},
              {"homes", sketch.homes},
              {"bases", bases},
              {"returns", sketch.returns}}},
            {"times",
             {{"kind", kForms[static_cast<size_t>(form.kind)]},
              {"origin", form.origin + client::ZoneOffset(form.zone)}}},
            {"warnings", notes.warnings}});
  text.pop_back();
  return absl::StrCat(text, R"(,"request":)",
                      client::WriteJson(**request, /*indented=*/false), "}");
}

absl::StatusOr<std::string> ExportPlan(const client::ProblemType& type,
                                       const Upload& upload) {
  client::Notes notes;
  const auto request = ReadForm(type, upload, notes);
  if (!request.ok()) return request.status();
  v1::SolveResponse response;
  if (absl::Status status =
          client::ReadJson({"response", Field(upload, "response")}, response);
      !status.ok())
    return status;
  return client::Export(Field(upload, "format"), response,
                        client::Sketch::Of(**request), notes.time_form);
}

}  // namespace rondo::dashboard
