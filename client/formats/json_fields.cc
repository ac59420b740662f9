#include "client/formats/json_fields.h"

#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <type_traits>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/time/time.h"
#include "client/formats/source.h"
#include "google/protobuf/duration.pb.h"
#include "google/protobuf/util/time_util.h"
#include "nlohmann/json.hpp"

namespace rondo::client {
namespace {

namespace pb = google::protobuf;
using nlohmann::json;
using Field = pb::FieldDescriptor;

constexpr int kMostFaults = 12;

std::string Describe(const json& value) {
  if (value.is_object()) return "an object";
  if (value.is_array()) return "a list";
  return value.is_string() ? Excerpt(value.get<std::string>()) : value.dump();
}

// The mapping allows any number in quotes, and needs that for "Infinity".
template <typename Number>
std::optional<Number> ToNumber(const json& value) {
  Number number = 0;
  if constexpr (std::is_floating_point_v<Number>) {
    if (value.is_number()) return value.get<Number>();
    if (!value.is_string()) return std::nullopt;
    if (absl::SimpleAtod(value.get<std::string>(), &number)) return number;
  } else {
    std::string text = value.is_string() ? value.get<std::string>() : "";
    if (value.is_number_integer()) text = value.dump();
    if (value.is_number_float() && std::fmod(value.get<double>(), 1) == 0) {
      text = absl::StrFormat("%.0f", value.get<double>());
    }
    if (absl::SimpleAtoi(text, &number)) return number;
  }
  return std::nullopt;
}

std::optional<int> ToEnum(const json& value, const pb::EnumDescriptor& type) {
  if (!value.is_string()) return ToNumber<int>(value);
  const auto* known = type.FindValueByName(value.get<std::string>());
  return known == nullptr ? std::nullopt : std::optional(known->number());
}

template <typename Value>
std::optional<Value> ToOwnType(const json& value, bool is_of_type) {
  return is_of_type ? std::optional(value.get<Value>()) : std::nullopt;
}

bool SetScalar(const json& value, const Field& field, pb::Message& message) {
  using R = pb::Reflection;
  const auto store = [&](auto read, auto set, auto add) {
    if (!read) return false;
    (message.GetReflection()->*(field.is_repeated() ? add : set))(
        &message, &field, *std::move(read));
    return true;
  };
  switch (field.cpp_type()) {
    case Field::CPPTYPE_DOUBLE:
      return store(ToNumber<double>(value), &R::SetDouble, &R::AddDouble);
    case Field::CPPTYPE_INT32:
      return store(ToNumber<int32_t>(value), &R::SetInt32, &R::AddInt32);
    case Field::CPPTYPE_INT64:
      return store(ToNumber<int64_t>(value), &R::SetInt64, &R::AddInt64);
    case Field::CPPTYPE_UINT64:
      return store(ToNumber<uint64_t>(value), &R::SetUInt64, &R::AddUInt64);
    case Field::CPPTYPE_ENUM:
      return store(ToEnum(value, *field.enum_type()), &R::SetEnumValue,
                   &R::AddEnumValue);
    case Field::CPPTYPE_BOOL:
      return store(ToOwnType<bool>(value, value.is_boolean()), &R::SetBool,
                   &R::AddBool);
    case Field::CPPTYPE_STRING:
      return store(ToOwnType<std::string>(value, value.is_string()),
                   &R::SetString, &R::AddString);
    default:
      return false;
  }
}

std::string Expected(const Field& field) {
  switch (field.cpp_type()) {
    case Field::CPPTYPE_DOUBLE:
      return "a number";
    case Field::CPPTYPE_BOOL:
      return "true or false";
    case Field::CPPTYPE_STRING:
      return "text in quotes";
    case Field::CPPTYPE_ENUM: {
      std::vector<std::string> names(field.enum_type()->value_count());
      for (int i = 0; i < std::ssize(names); ++i) {
        names[i] = field.enum_type()->value(i)->name();
      }
      return "one of " + absl::StrJoin(names, ", ");
    }
    default:
      return absl::StrCat("a whole number (", field.type_name(), ")");
  }
}

std::string FieldNames(const pb::Descriptor& type) {
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < std::ssize(names); ++i) {
    names[i] = type.field(i)->json_name();
  }
  return absl::StrJoin(names, ", ");
}

// NOLINTBEGIN(misc-no-recursion): as deep as the messages nest, and no more.
class Filler {
 public:
  void FillMessage(const json& value, const std::string& path,
                   pb::Message& message) {
    if (auto* duration = dynamic_cast<pb::Duration*>(&message)) {
      FillDuration(value, path, *duration);
    } else if (!value.is_object()) {
      Mismatch(path, "an object", value);
    } else {
      FillObject(value, path, message);
    }
  }

  std::vector<std::string> TakeFaults() {
    if (count_ > kMostFaults) {
      faults_.push_back(
          absl::StrCat("and ", count_ - kMostFaults, " more faults"));
    }
    return std::move(faults_);
  }

 private:
  void FillObject(const json& object, const std::string& path,
                  pb::Message& message) {
    const pb::Descriptor& type = *message.GetDescriptor();
    std::set<const Field*> given;
    for (const auto& [name, value] : object.items()) {
      const std::string place = absl::StrCat(
          path, path.empty() ? "" : ".", absl::CHexEscape(name.substr(0, 40)));
      const Field* field = type.FindFieldByCamelcaseName(name);
      if (field == nullptr) field = type.FindFieldByName(name);
      if (field == nullptr) {
        Add(place, "is not a field; the fields here are " + FieldNames(type));
      } else if (!given.insert(field).second) {
        Add(place, "is given twice, under two spellings");
      } else if (!value.is_null()) {
        FillField(value, place, *field, message);
      }
    }
  }

  void FillField(const json& value, const std::string& path, const Field& field,
                 pb::Message& message) {
    const pb::Reflection& reflection = *message.GetReflection();
    if (const pb::OneofDescriptor* choice = field.real_containing_oneof()) {
      if (const Field* other =
              reflection.GetOneofFieldDescriptor(message, choice)) {
        Add(path, "cannot be given together with " + other->json_name());
      }
    }
    const bool is_message = field.cpp_type() == Field::CPPTYPE_MESSAGE;
    if (!field.is_repeated()) {
      if (is_message) {
        FillMessage(value, path, *reflection.MutableMessage(&message, &field));
      } else if (!SetScalar(value, field, message)) {
        Mismatch(path, Expected(field), value);
      }
      return;
    }
    if (!value.is_array()) {
      Mismatch(path, "a list", value);
      return;
    }
    for (size_t i = 0; i < value.size(); ++i) {
      const auto place = [&] { return absl::StrCat(path, "[", i, "]"); };
      if (is_message) {
        FillMessage(value[i], place(),
                    *reflection.AddMessage(&message, &field));
      } else if (!SetScalar(value[i], field, message)) {
        Mismatch(place(), Expected(field), value[i]);
      }
    }
  }

  void FillDuration(const json& value, const std::string& path,
                    pb::Duration& duration) {
    absl::Duration read;
    if (value.is_string() &&
        absl::ParseDuration(value.get<std::string>(), &read)) {
      duration = pb::util::TimeUtil::NanosecondsToDuration(
          absl::ToInt64Nanoseconds(read));
    } else {
      Mismatch(path, "a duration such as \"2.5s\"", value);
    }
  }

  void Mismatch(const std::string& path, const std::string& expected,
                const json& value) {
    Add(path, absl::StrCat("must be ", expected, ", but is ", Describe(value)));
  }

  void Add(const std::string& path, const std::string& fault) {
    if (++count_ > kMostFaults) return;
    faults_.push_back(absl::StrCat(path, path.empty() ? "" : ": ", fault));
  }

  std::vector<std::string> faults_;
  int count_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<std::string> FillFields(const json& value, const std::string& path,
                                    pb::Message& message) {
  Filler filler;
  filler.FillMessage(value, path, message);
  return filler.TakeFaults();
}

}  // namespace rondo::client
