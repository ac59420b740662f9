#include "client/tables/cells.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "rondo/v1/window.pb.h"

namespace rondo::client {
namespace {

using google::protobuf::Message;
using Field = google::protobuf::FieldDescriptor;

bool IsWindow(const Field& field) {
  return field.message_type() == v1::Window::descriptor();
}

bool IsLocation(const Field& field) {
  return field.name() == "location" || field.name() == "home";
}

// One cell, and where it is.
struct Cell {
  const Csv& csv;
  const CsvRow& row;
  int column;
  const TimeForm& form;

  const std::string& text() const { return row[column]; }
  absl::Status Expected(const char* what) const {
    return csv.Error(
        row, column,
        absl::StrCat("expected ", what, ", but found ", Excerpt(text())));
  }

  // A length of time may be written 1:30, and is then in minutes.
  absl::StatusOr<double> Number(bool is_moment) const {
    const std::optional<Moment> moment =
        absl::StrContains(text(), ':') ? ReadMoment(text()) : std::nullopt;
    if (moment && (is_moment || moment->form.kind == TimeForm::Kind::kClock))
      return moment->minutes - (is_moment ? form.origin : 0);
    absl::StatusOr<double> number = csv.Number(row, column);
    if (number.ok() && std::isnan(*number)) return Expected("a number");
    if (number.ok() && is_moment && form.kind == TimeForm::Kind::kNumber)
      *number -= form.origin;
    return number;
  }
};

// Patterns are parted by |, and their days by spaces: "0 3|1 4".
absl::Status SetPatterns(const Cell& cell, const Field& field,
                         Message& message) {
  for (const absl::string_view days : absl::StrSplit(cell.text(), '|')) {
    Message& pattern = *message.GetReflection()->AddMessage(&message, &field);
    for (const absl::string_view word :
         absl::StrSplit(days, ' ', absl::SkipEmpty())) {
      int day = 0;
      if (!absl::SimpleAtoi(word, &day))
        return cell.Expected("days such as \"0 3|1 4\"");
      pattern.GetReflection()->AddInt32(&pattern,
                                        pattern.GetDescriptor()->field(0), day);
    }
  }
  return absl::OkStatus();
}

absl::Status SetNumber(const Cell& cell, const Field& field, Message& message) {
  const auto& reflection = *message.GetReflection();
  const bool is_moment = field.name() == "latest_return" ||
                         field.name() == "election_day" ||
                         field.name() == "start" || field.name() == "end";
  const absl::StatusOr<double> number = cell.Number(is_moment);
  if (!number.ok()) return number.status();
  if (field.cpp_type() == Field::CPPTYPE_DOUBLE) {
    reflection.SetDouble(&message, &field, *number);
  } else if (*number != std::floor(*number) || std::abs(*number) > 2e9) {
    return cell.Expected("a whole number");
  } else if (field.is_repeated()) {
    reflection.AddInt32(&message, &field, static_cast<int>(*number));
  } else {
    reflection.SetInt32(&message, &field, static_cast<int>(*number));
  }
  return absl::OkStatus();
}

absl::Status Set(const Cell& cell, const Field& field, Message& message) {
  const auto& reflection = *message.GetReflection();
  if (field.name() == "patterns") return SetPatterns(cell, field, message);
  if (field.cpp_type() == Field::CPPTYPE_STRING) {
    if (!field.is_repeated())
      reflection.SetString(&message, &field, cell.text());
    for (const absl::string_view id : absl::StrSplit(
             field.is_repeated() ? cell.text() : "", '|', absl::SkipEmpty())) {
      reflection.AddString(&message, &field,
                           std::string(absl::StripAsciiWhitespace(id)));
    }
  } else if (field.cpp_type() == Field::CPPTYPE_BOOL) {
    bool value = true;
    if (!absl::EqualsIgnoreCase(cell.text(), "x") &&
        !absl::SimpleAtob(cell.text(), &value))
      return cell.Expected("yes or no");
    reflection.SetBool(&message, &field, value);
  } else if (field.cpp_type() == Field::CPPTYPE_ENUM) {
    const auto* value = field.enum_type()->FindValueByName(
        absl::AsciiStrToUpper(absl::StrCat(field.name(), "_", cell.text())));
    if (value == nullptr) return cell.Expected("a name such as manhattan");
    reflection.SetEnum(&message, &field, value);
  } else if (field.cpp_type() == Field::CPPTYPE_MESSAGE ||
             (field.is_repeated() &&
              field.cpp_type() == Field::CPPTYPE_DOUBLE)) {
    return cell.Expected("no value here");
  } else {
    return SetNumber(cell, field, message);
  }
  return absl::OkStatus();
}

// A date that has lost its format is a count of days since 1900.
absl::Status RefuseDayNumbers(const std::vector<Cell>& times) {
  constexpr double kYear2000 = 36526;
  constexpr double kYear2100 = 73051;
  constexpr double kMostDays = 31;
  std::set<double> values;
  for (const Cell& cell : times) values.insert(cell.Number(false).value_or(0));
  const bool are_days =
      values.size() > 1 && *values.begin() >= kYear2000 &&
      *values.rbegin() < std::min(kYear2100, *values.begin() + kMostDays) &&
      std::ranges::any_of(
          values, [](double day) { return day != std::floor(day); });
  if (!are_days) return absl::OkStatus();
  return times.front().csv.Error(
      times.front().row, times.front().column,
      Excerpt(times.front().text()) +
          " looks like a spreadsheet's number for a date; format the times "
          "like 2026-03-02 08:30");
}

}  // namespace

absl::StatusOr<TimeForm> FindTimeForm(const std::vector<const Sheet*>& sheets) {
  std::optional<TimeForm> form;
  std::optional<double> earliest;
  const TimeForm plain;
  std::vector<Cell> numbers;
  const auto note = [&](const Sheet& sheet, const CsvRow& row, int column) {
    const std::optional<Moment> moment = ReadMoment(row[column]);
    if (!moment && row[column].find_first_of(":/") != std::string::npos) {
      return sheet.csv().Error(
          row, column,
          "expected a time such as 08:30 or 2026-03-02 08:30, but found " +
              Excerpt(row[column]));
    }
    const TimeForm own = moment ? moment->form : TimeForm();
    if (!form) form = own;
    if (own.kind != form->kind || own.zone.empty() != form->zone.empty()) {
      return sheet.csv().Error(
          row, column,
          Excerpt(row[column]) + " is not written like the other times");
    }
    if (moment)
      earliest = std::min(earliest.value_or(moment->minutes), moment->minutes);
    else
      numbers.push_back({sheet.csv(), row, column, plain});
    return absl::OkStatus();
  };
  for (const Sheet* sheet : sheets) {
    const Sheet unmarked = *sheet;  // Looking is not using.
    for (const char* key :
         {"windowstart", "windowend", "hardwindowstart", "hardwindowend"}) {
      const int column = unmarked.Column(key);
      for (const CsvRow& row : sheet->rows()) {
        if (absl::Status status = row[column].empty()
                                      ? absl::OkStatus()
                                      : note(*sheet, row, column);
            !status.ok())
          return status;
      }
    }
  }
  if (absl::Status status = RefuseDayNumbers(numbers); !status.ok())
    return status;
  if (form && earliest && form->kind == TimeForm::Kind::kDateTime) {
    const double offset = ZoneOffset(form->zone);
    form->origin = 1440 * std::floor((*earliest + offset) / 1440) - offset;
  }
  return form.value_or(TimeForm());
}

std::vector<std::string> ColumnsOf(const google::protobuf::Descriptor& type) {
  std::vector<std::string> keys;
  for (int i = 0; i < type.field_count(); ++i) {
    const std::string& name = type.field(i)->name();
    if (IsWindow(*type.field(i))) keys.push_back(ColumnKey(name + "start"));
    keys.push_back(ColumnKey(IsWindow(*type.field(i)) ? name + "end" : name));
  }
  return keys;
}

absl::Status FillFromRow(const Sheet& sheet, const CsvRow& row,
                         const TimeForm& form, Message& message) {
  absl::Status status;
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field& field = *message.GetDescriptor()->field(i);
    if (IsLocation(field)) continue;
    for (int end = 0; end < (IsWindow(field) ? 2 : 1); ++end) {
      const Field& own =
          IsWindow(field) ? *field.message_type()->field(end) : field;
      const Cell cell = {
          sheet.csv(), row,
          sheet.Column(ColumnKey(IsWindow(field) ? field.name() + own.name()
                                                 : field.name())),
          form};
      if (cell.text().empty()) continue;
      status.Update(
          Set(cell, own,
              IsWindow(field)
                  ? *message.GetReflection()->MutableMessage(&message, &field)
                  : message));
    }
  }
  return status;
}

absl::Status ApplySetting(const std::string& setting, const TimeForm& form,
                          Message& problem) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(setting, absl::MaxSplits('=', 1));
  const Source source = {"--set " + Excerpt(setting)};
  Message* at = &problem;
  const Field* field = nullptr;
  for (const absl::string_view name : absl::StrSplit(parts.first, '.')) {
    const auto& type = *at->GetDescriptor();
    const bool may_go_on = field == nullptr || field->message_type() != nullptr;
    field = nullptr;
    for (int i = 0; i < type.field_count() && may_go_on; ++i) {
      if (ColumnKey(type.field(i)->name()) == ColumnKey(name))
        field = type.field(i);
    }
    if (field == nullptr ||
        (field->message_type() != nullptr && field->is_repeated())) {
      return source.Error(0, "the problem has no such setting");
    }
    if (field->message_type() != nullptr)
      at = at->GetReflection()->MutableMessage(at, field);
  }
  if (field->message_type() != nullptr && parts.second.empty())
    return absl::OkStatus();
  if (field->message_type() != nullptr)
    return source.Error(0, "takes no value");
  const absl::Status status =
      Set({Csv(source), {0, {parts.second}}, 0, form}, *field, *at);
  return status.ok() ? status
                     : absl::InvalidArgumentError(absl::StrJoin(
                           absl::StrSplit(status.message(), "column 1: "), ""));
}

}  // namespace rondo::client
