#include "client/formats/json.h"

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/json_document.h"
#include "client/formats/json_fields.h"
#include "google/protobuf/util/json_util.h"
#include "nlohmann/json.hpp"

namespace rondo::client {
namespace {

using nlohmann::json;

absl::Status Fill(const Source& source, const json& value,
                  const std::string& path, google::protobuf::Message& message) {
  const std::vector<std::string> faults = FillFields(value, path, message);
  if (faults.empty()) return absl::OkStatus();
  return source.Error(
      0, absl::StrJoin(faults, absl::StrCat("\n", source.name, ": ")));
}

}  // namespace

bool LooksLikeJson(const Source& source) {
  const absl::string_view text = absl::StripLeadingAsciiWhitespace(source.text);
  return absl::StartsWith(text, "{") || absl::StartsWith(text, "[");
}

absl::Status ReadJson(const Source& source,
                      google::protobuf::Message& message) {
  const JsonDocument document(source);
  if (!document.status().ok()) return document.status();
  return Fill(source, document.json(), "", message);
}

absl::StatusOr<v1::Plan> ReadPlanJson(const Source& source) {
  const JsonDocument document(source);
  if (!document.status().ok()) return document.status();
  const json* value = &document.json();
  std::string path;
  for (const char* wrapper : {"result", "incumbent", "plan"}) {
    if (!value->contains(wrapper)) continue;
    value = &value->at(wrapper);
    absl::StrAppend(&path, path.empty() ? "" : ".", wrapper);
  }
  if (value->contains("summary")) {
    return source.Error(0, "is a response without a plan");
  }
  v1::Plan plan;
  if (absl::Status status = Fill(source, *value, path, plan); !status.ok()) {
    return status;
  }
  return plan;
}

std::string WriteJson(const google::protobuf::Message& message, bool indented) {
  google::protobuf::util::JsonPrintOptions options;
  options.add_whitespace = indented;
  std::string text;
  // Fails only for a message that holds an Any, which none of Rondo's does.
  static_cast<void>(
      google::protobuf::util::MessageToJsonString(message, &text, options));
  if (!text.ends_with('\n')) text += '\n';
  return text;
}

}  // namespace rondo::client
