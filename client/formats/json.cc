#include "client/formats/json.h"

#include <algorithm>
#include <set>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/formats/json_fields.h"
#include "google/protobuf/util/json_util.h"
#include "nlohmann/json.hpp"

namespace rondo::client {
namespace {

using nlohmann::json;

// Far deeper than any request, and shallow enough for any stack.
constexpr size_t kDeepest = 64;

// A first pass that finds what building the document would not report: where
// a syntax error is, and a key that would silently replace its twin.
class SyntaxCheck final : public json::json_sax_t {
 public:
  explicit SyntaxCheck(const Source& source) : source_(source) {}

  const absl::Status& status() const { return status_; }

  bool null() override { return Value(); }
  bool boolean(bool /*value*/) override { return Value(); }
  bool number_integer(int64_t /*value*/) override { return Value(); }
  bool number_unsigned(uint64_t /*value*/) override { return Value(); }
  bool number_float(double /*value*/, const std::string& /*text*/) override {
    return Value();
  }
  bool string(std::string& /*value*/) override { return Value(); }
  bool binary(json::binary_t& /*value*/) override { return Value(); }
  bool start_object(size_t /*size*/) override { return Open(); }
  bool start_array(size_t /*size*/) override { return Open(); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool key(std::string& name) override {
    levels_.back().key = name;
    return levels_.back().keys.insert(name).second || Fail("is given twice");
  }

  bool parse_error(size_t position, const std::string& /*token*/,
                   const json::exception& error) override {
    const std::string_view text = source_.text;
    const std::string_view read = text.substr(0, position - 1);
    const size_t line_start = read.rfind('\n') + 1;
    const auto line = 1 + static_cast<int>(std::ranges::count(read, '\n'));
    const std::string near(text.substr(read.size(), 8));
    std::string cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    const size_t dash = cause.find(" - ");
    cause.erase(0, dash == std::string::npos ? cause.find(']') + 2 : dash + 3);
    if (near.starts_with("NaN")) cause = "NaN is not a number";
    if (near == "Infinity") cause = "write \"Infinity\" in quotes";
    if (absl::StrContains(cause, "UTF-8")) cause += "; save the file as UTF-8";
    if (position > text.size()) cause = "the file is cut off";
    status_ =
        source_.Error(line, absl::StrCat("invalid JSON at column ",
                                         read.size() - line_start + 1,
                                         levels_.empty() ? "" : ", near ",
                                         Place(), ": ", cause.substr(0, 200)));
    return false;
  }

 private:
  struct Level {
    std::set<std::string> keys;
    std::string key;
    int values = 0;
  };

  bool Value() {
    if (!levels_.empty()) ++levels_.back().values;
    return true;
  }

  bool Open() {
    if (levels_.size() == kDeepest) return Fail("is nested too deeply");
    levels_.emplace_back();
    return true;
  }

  bool Close() {
    levels_.pop_back();
    return Value();
  }

  std::string Place() const {
    std::string path;
    for (const Level& level : levels_) {
      if (!level.keys.empty()) {
        absl::StrAppend(&path, path.empty() ? "" : ".",
                        absl::CHexEscape(level.key.substr(0, 40)));
      } else {
        absl::StrAppend(&path, "[", level.values, "]");
      }
    }
    return path;
  }

  bool Fail(const char* fault) {
    status_ = source_.Error(0, absl::StrCat(Place(), ": ", fault));
    return false;
  }

  const Source& source_;
  std::vector<Level> levels_;
  absl::Status status_;
};

absl::StatusOr<json> Parse(const Source& source) {
  SyntaxCheck check(source);
  if (!json::sax_parse(source.text, &check)) return check.status();
  return json::parse(source.text);
}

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
  const absl::StatusOr<json> document = Parse(source);
  if (!document.ok()) return document.status();
  return Fill(source, *document, "", message);
}

absl::StatusOr<v1::Plan> ReadPlanJson(const Source& source) {
  const absl::StatusOr<json> document = Parse(source);
  if (!document.ok()) return document.status();
  const json* value = &*document;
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
