#include "client/dashboard/form.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "client/formats/request.h"

namespace rondo::dashboard {
namespace {

template <typename Number>
absl::Status ReadNumberField(const Upload& upload, const std::string& name,
                             std::optional<Number>& number) {
  const std::string text = upload.Field(name);
  if (text.empty()) return absl::OkStatus();
  if constexpr (std::is_integral_v<Number>) {
    if (absl::SimpleAtoi(text, &number.emplace())) return absl::OkStatus();
    return absl::InvalidArgumentError(name + ": must be a whole number");
  } else {
    if (absl::SimpleAtod(text, &number.emplace())) return absl::OkStatus();
    return absl::InvalidArgumentError(name + ": must be a number");
  }
}

std::optional<std::string> TextField(const Upload& upload,
                                     const std::string& name) {
  std::string text = upload.Field(name);
  if (text.empty()) return std::nullopt;
  return text;
}

absl::StatusOr<client::Supplements> ReadSettings(
    const client::ProblemType& type, const Upload& upload) {
  client::Supplements given = {
      .depot = TextField(upload, "depot"),
      .dates = TextField(upload, "dates"),
      .open_routes = !upload.Field("openRoutes").empty(),
      .balance = !upload.Field("balance").empty(),
      .rounding = TextField(upload, "rounding"),
      .router = upload.router,
      .settings =
          absl::StrSplit(upload.Field("settings"), ' ', absl::SkipEmpty())};
  for (const Upload::Part& part : upload.parts) {
    if (part.field == "column") given.columns.push_back(part.content);
  }
  absl::Status status = ReadNumberField(upload, "capacity", given.capacity);
  status.Update(ReadNumberField(upload, "speed", given.speed));
  status.Update(ReadNumberField(upload, "vehicles", given.vehicles));
  status.Update(ReadNumberField(upload, "periods", given.periods));
  status.Update(ReadNumberField(upload, "returnWeight", given.return_weight));
  if (!status.ok()) return status;
  if (type.name() == "inspection") {
    given.inspectors = std::exchange(given.vehicles, {});
    given.workload_limit = std::exchange(given.capacity, {});
  }
  return given;
}

}  // namespace

std::string Upload::Field(const std::string& name) const {
  const auto part = std::ranges::find(parts, name, &Part::field);
  return part != parts.end() ? part->content : "";
}

absl::StatusOr<std::unique_ptr<client::Message>> ReadForm(
    const client::ProblemType& type, const Upload& upload, TableEditor& editor,
    client::Notes& notes) {
  absl::StatusOr<client::Supplements> supplements = ReadSettings(type, upload);
  if (!supplements.ok()) return supplements.status();
  if (absl::Status status = editor.Attach(upload.Field("cells"), *supplements);
      !status.ok())
    return status;
  std::vector<client::Source> sources;
  for (const Upload::Part& part : upload.parts) {
    if (part.field != "file") continue;
    absl::StatusOr<client::Source> source =
        client::Decode(part.file_name, part.content, upload.Field("encoding"));
    if (!source.ok()) return source.status();
    sources.push_back(*std::move(source));
  }
  return client::ReadRequest(type, sources, *std::move(supplements), &notes);
}

}  // namespace rondo::dashboard
