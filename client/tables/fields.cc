#include "client/tables/fields.h"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "client/formats/scanner.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

using google::protobuf::Message;
using Field = google::protobuf::FieldDescriptor;

constexpr double kLargestWholeNumber = 2e9;

// Patterns are parted by bars, and their days by spaces: "0 3|1 4".
bool SetPatterns(const std::string& text, const Field& field,
                 Message& message) {
  for (const std::string& days : ItemsOf(text)) {
    Message& pattern = *message.GetReflection()->AddMessage(&message, &field);
    for (const absl::string_view word :
         absl::StrSplit(days, ' ', absl::SkipEmpty())) {
      int day = 0;
      if (!absl::SimpleAtoi(word, &day)) return false;
      pattern.GetReflection()->AddInt32(&pattern,
                                        pattern.GetDescriptor()->field(0), day);
    }
  }
  return true;
}

std::optional<std::string> SetEnum(const std::string& text, const Field& field,
                                   Message& message) {
  std::vector<std::string> names;
  for (int i = 0; i < field.enum_type()->value_count(); ++i) {
    const auto* const value = field.enum_type()->value(i);
    const std::vector<std::string> words = WordsOf(value->name());
    const auto own =
        words.begin() + std::min(std::ssize(WordsOf(field.enum_type()->name())),
                                 std::ssize(words) - 1);
    const std::string name = absl::StrJoin(own, words.end(), "-");
    names.push_back(name == "unspecified" ? "none" : name);
    if (KeyOf(text) != KeyOf(name) && KeyOf(text) != names.back()) continue;
    message.GetReflection()->SetEnum(&message, &field, value);
    return std::nullopt;
  }
  return "one of " + absl::StrJoin(names, ", ");
}

// An id may have a comma, but a skill has none.
void SetTexts(const std::string& text, const Field& field, Message& message) {
  if (!field.is_repeated())
    return message.GetReflection()->SetString(&message, &field, text);
  const bool are_skills = field.name() == "skills";
  if (!are_skills) message.GetReflection()->ClearField(&message, &field);
  for (const std::string& item : ItemsOf(text, are_skills ? "|,;" : "|")) {
    if (!item.empty())
      message.GetReflection()->AddString(&message, &field,
                                         are_skills ? FoldCase(item) : item);
  }
}

// Priorities add up, so each of these levels is worth two of the one below.
std::optional<double> PriorityOf(const std::string& text) {
  double priority = 1;
  for (const char* level :
       {"low", "normal medium standard regular", "high important",
        "urgent express critical veryhigh"}) {
    if (IsAmong(KeyOf(text), level)) return priority;
    priority *= 2;
  }
  return std::nullopt;
}

// The columns that stand for a problem's one amount, the best first.
const char* KeysOfAmount(const Record& record, const std::string& name,
                         bool has_pickups) {
  const bool picks_up = record.direction == Direction::kPickup;
  if (name == "capacity") return "capacity load";
  if (name == "demand")
    return has_pickups ? "demand delivery load" : "demand delivery load pickup";
  if (name == "pickup") return picks_up ? "pickup demand load" : "pickup";
  return picks_up ? "delivery" : "delivery demand load";
}

bool HoldsANumber(const Field& field) {
  return field.cpp_type() == Field::CPPTYPE_DOUBLE ||
         field.cpp_type() == Field::CPPTYPE_INT32;
}

bool HasOwnReader(const std::string& key) {
  return IsLoadKey(key) || IsMomentKey(key) || IsAmong(key, "id maxdistance");
}

bool HasColumnOfLoads(const Sheet& sheet) {
  return sheet.Has("demand") || sheet.Has("delivery") || sheet.Has("load");
}

}  // namespace

std::optional<std::string> SetFromText(const std::string& text,
                                       std::optional<double> number,
                                       const Field& field, Message& message) {
  const auto& reflection = *message.GetReflection();
  if (field.name() == "patterns") {
    if (!SetPatterns(text, field, message)) return "days such as \"0 3|1 4\"";
  } else if (field.cpp_type() == Field::CPPTYPE_STRING) {
    SetTexts(text, field, message);
  } else if (field.cpp_type() == Field::CPPTYPE_BOOL) {
    bool value = true;
    if (!absl::EqualsIgnoreCase(text, "x") && !absl::SimpleAtob(text, &value))
      return "yes or no";
    reflection.SetBool(&message, &field, value);
  } else if (field.cpp_type() == Field::CPPTYPE_ENUM) {
    return SetEnum(text, field, message);
  } else if (field.cpp_type() == Field::CPPTYPE_MESSAGE ||
             (field.is_repeated() &&
              field.cpp_type() == Field::CPPTYPE_DOUBLE)) {
    return "no value here";
  } else if (!number) {
    return "a number";
  } else if (field.cpp_type() == Field::CPPTYPE_DOUBLE) {
    reflection.SetDouble(&message, &field, *number);
  } else if (*number != std::floor(*number) ||
             std::abs(*number) > kLargestWholeNumber) {
    return "a whole number";
  } else if (field.is_repeated()) {
    reflection.AddInt32(&message, &field, static_cast<int>(*number));
  } else {
    reflection.SetInt32(&message, &field, static_cast<int>(*number));
  }
  return std::nullopt;
}

void Readers::Fill(const Record& record, const std::string& path,
                   Message& message) const {
  const auto& reflection = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field& field = *message.GetDescriptor()->field(i);
    const std::string key = KeyOf(field.name());
    const bool is_number = HoldsANumber(field);
    if (IsAmong(key, "window hardwindow")) {
      const std::optional<Span> span = clock.Window(record, key);
      if (span && (span->start || span->end))
        reflection.MutableMessage(&message, &field)->CopyFrom(WindowOf(*span));
      continue;
    }
    if (IsLoadKey(key) && is_number && !field.is_repeated()) {
      const bool has_others = HasColumnOfLoads(*record.sheet);
      for (const double amount :
           loads.Read(record, KeysOfAmount(record, key, has_others)))
        reflection.SetDouble(&message, &field, amount);
      continue;
    }
    const Cell cell = record[key];
    if (HasOwnReader(key) || cell.empty()) continue;
    cell.Use();
    reading.notes().origins.Note(absl::StrCat(path, ".", field.json_name()),
                                 cell.WhereWithHeading());
    std::optional<double> number;
    if (key == "priority") number = PriorityOf(cell.text());
    if (is_number && !number)
      number = IsDurationKey(key) ? clock.Duration(cell) : Number(cell);
    if (is_number && !number) continue;
    if (const auto expected = SetFromText(cell.text(), number, field, message))
      cell.Expected(*expected, reading);
  }
}

std::optional<double> Readers::Number(const Cell& cell) const {
  static const LazyRE2 kCurrency = {R"(^\p{Sc} ?| ?\p{Sc}$)"};
  std::string text = cell.Use();
  if (text.empty()) return std::nullopt;
  RE2::Replace(&text, *kCurrency, "");
  return cell.Number(text, reading);
}

v1::Window Readers::WindowOf(const Span& span) const {
  v1::Window window;
  if (span.start) window.set_start(*span.start - origin);
  if (span.end) window.set_end(*span.end - origin);
  return window;
}

int Readers::CountOf(const Record& vehicle) const {
  const Cell cell = vehicle["count"];
  const double count = Number(cell).value_or(1);
  if (count >= 0 && count <= kMostVehicles && count == std::floor(count))
    return static_cast<int>(count);
  cell.Expected(absl::StrCat("a count from 0 to ", kMostVehicles), reading);
  return 0;
}

std::string Readers::IdOf(const Record& vehicle, int number, int count) {
  return count == 1 ? vehicle.id : absl::StrCat(vehicle.id, "-", number);
}

int Readers::CountFromFlag(std::optional<int>& flag, int otherwise) const {
  const int count = std::exchange(flag, {}).value_or(otherwise);
  if (count >= 1 && count <= kMostVehicles) return count;
  reading.Fail("--vehicles", absl::StrCat("must be from 1 to ", kMostVehicles));
  return 0;
}

Item AddItem(Message& problem, const Field& list, const std::string& where,
             Reading& reading) {
  std::string path =
      absl::StrCat("problem.", list.json_name(), "[",
                   problem.GetReflection()->FieldSize(problem, &list), "]");
  reading.notes().origins.Note(path, where);
  return {*problem.GetReflection()->AddMessage(&problem, &list),
          std::move(path)};
}

}  // namespace rondo::client
