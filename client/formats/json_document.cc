#include "client/formats/json_document.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <string_view>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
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

const json& Nothing() {
  static const json* const kNothing = new json();
  return *kNothing;
}

}  // namespace

JsonDocument::JsonDocument(const Source& source)
    : source_(source), root_(std::make_unique<nlohmann::json>()) {
  SyntaxCheck check(source);
  if (json::sax_parse(source.text, &check)) {
    *root_ = json::parse(source.text);
  } else {
    status_ = check.status();
  }
}

JsonDocument::~JsonDocument() = default;

JsonValue JsonValue::Find(const char* key) const {
  return {value_->contains(key) ? value_->at(key) : Nothing(),
          absl::StrCat(path_, path_.empty() ? "" : ".", key), *document_};
}

JsonValue JsonValue::operator[](const char* key) const {
  JsonValue found = Find(key);
  if (found.value_->is_null()) found.Fail("is required");
  return found;
}

JsonValue JsonValue::operator[](int index) const {
  const bool present = index < Size();
  JsonValue found = {present ? value_->at(index) : Nothing(),
                     absl::StrCat(path_, "[", index, "]"), *document_};
  if (!present) found.Fail("is required");
  return found;
}

bool JsonValue::IsList() const { return value_->is_array(); }
bool JsonValue::IsNumber() const { return value_->is_number(); }

bool JsonValue::IsText() const { return value_->is_string(); }

int JsonValue::Size() const {
  if (!IsList()) Fail("must be a list");
  return IsList() ? static_cast<int>(value_->size()) : 0;
}

double JsonValue::Number() const {
  if (!IsNumber()) Fail("must be a number");
  return IsNumber() ? value_->get<double>() : 0;
}

int JsonValue::Integer(int least, int most) const {
  const double number = Number();
  if (number >= least && number <= most && number == std::floor(number))
    return static_cast<int>(number);
  Fail(absl::StrCat("must be a whole number from ", least, " to ", most,
                    ", but is ", number));
  return least;
}

std::string JsonValue::Text() const {
  if (!value_->is_string()) Fail("must be text");
  return value_->is_string() ? value_->get<std::string>() : "";
}

void JsonValue::Square(int size,
                       google::protobuf::RepeatedField<double>& cells) const {
  if (Size() != size)
    Fail(absl::StrCat("must have ", size, " rows, but has ", Size()));
  for (int r = 0; r < size && document_->status_.ok(); ++r) {
    const JsonValue row = (*this)[r];
    if (row.Size() != size)
      return row.Fail(
          absl::StrCat("must have ", size, " values, but has ", row.Size()));
    for (int c = 0; c < size; ++c) {
      const json& cell = row.value_->at(c);
      if (cell.is_null()) {
        cells.Add(std::numeric_limits<double>::infinity());
      } else {
        cells.Add(cell.is_number() ? cell.get<double>() : row[c].Number());
      }
    }
  }
}

void JsonValue::Fail(const std::string& fault) const {
  document_->status_.Update(
      document_->source_.Error(0, absl::StrCat(path_, ": ", fault)));
}

}  // namespace rondo::client
