#include "client/output/legend.h"

#include <re2/re2.h>

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/tables/words.h"
#include "notation/notation.h"
#include "rondo/v1/profit_tour.pb.h"

namespace rondo::client {
namespace {

// Finds the windows of everything with an id, however deep in the problem.
void CollectWindows(const Message& message,
                    std::map<std::string, std::vector<v1::Window>>& windows) {
  const auto& type = *message.GetDescriptor();
  const auto& reflection = *message.GetReflection();
  const auto* const id = type.FindFieldByName("id");
  for (int i = 0; i < type.field_count(); ++i) {
    const auto* const field = type.field(i);
    if (field->message_type() == nullptr ||
        IsAmong(field->name(), "travel profiles vehicles hard_window"))
      continue;
    const int count =
        field->is_repeated()
            ? reflection.FieldSize(message, field)
            : static_cast<int>(reflection.HasField(message, field));
    for (int index = 0; index < count; ++index) {
      const Message& part =
          field->is_repeated()
              ? reflection.GetRepeatedMessage(message, field, index)
              : reflection.GetMessage(message, field);
      const auto* const window = dynamic_cast<const v1::Window*>(&part);
      if (window == nullptr) {
        CollectWindows(part, windows);
      } else if (id != nullptr) {
        windows[reflection.GetString(message, id)].push_back(*window);
      }
    }
  }
}

template <typename Key>
const Legend::Cells& CellsAt(const std::map<Key, Legend::Cells>& rows,
                             const Key& key) {
  static const auto* const kNone = new Legend::Cells();
  const auto found = rows.find(key);
  return found != rows.end() ? found->second : *kNone;
}

// A request in seconds is about times that short.
notation::Precision PrecisionOf(const v1::Notation& shown) {
  return shown.time_unit() == v1::TIME_UNIT_SECONDS &&
                 !notation::ShowsClock(shown)
             ? notation::Precision::kSecond
             : notation::Precision::kMinute;
}

}  // namespace

Legend Legend::Of(const Message& request, const Notes& notes) {
  Legend legend = {Sketch::Of(request), notes.notation, notes.own_columns};
  const Message& problem = FieldOf(request, "problem");
  CollectWindows(problem, legend.windows);
  const auto* const tour = dynamic_cast<const v1::ProfitTourProblem*>(&problem);
  legend.has_routes =
      problem.GetDescriptor()->FindFieldByName("travel") != nullptr &&
      (tour == nullptr || (!tour->has_front() && !tour->has_supported_front()));
  return legend;
}

std::string Legend::Moment(std::optional<double> time) const {
  if (!time) return "";
  if (notation::ShowsClock(notation))
    return notation::WriteMoment(notation, *time, notation::Precision::kMinute);
  // Without any windows to compare with, hours and minutes read best.
  if (!windows.empty() || notation.time_unit() == v1::TIME_UNIT_UNSPECIFIED ||
      notation.time_origin() != 0)
    return Rounded(notation.time_origin() + *time);
  v1::Notation elapsed;
  elapsed.set_time_unit(notation.time_unit());
  elapsed.set_time_style(v1::TIME_STYLE_CLOCK);
  return notation::WriteMoment(elapsed, *time, PrecisionOf(notation));
}

std::string Legend::Duration(std::optional<double> duration) const {
  if (!duration) return "";
  if (notation.time_unit() == v1::TIME_UNIT_UNSPECIFIED)
    return Rounded(*duration);
  return notation::WriteDuration(notation, *duration, PrecisionOf(notation));
}

std::string Legend::Wait(std::optional<double> duration) const {
  constexpr double kRoundingError = 1e-6;
  const std::string text = Duration(duration);
  return duration.value_or(0) < kRoundingError || text == Duration(0) ? ""
                                                                      : text;
}

std::string Legend::Distance(std::optional<double> distance) const {
  if (!distance) return "";
  const std::string unit = notation::ShownDistanceUnit(notation);
  if (unit.empty()) return Rounded(*distance);
  return absl::StrFormat("%.1f %s",
                         notation::ShownDistance(notation, *distance), unit);
}

std::string Legend::Loads(const std::vector<double>& loads) const {
  std::vector<std::string> parts;
  for (int d = 0; d < std::ssize(loads); ++d) {
    const std::string unit =
        d < notation.load_units_size() ? notation.load_units(d) : "";
    // Sums of decimals leave a little noise where the vehicle is empty.
    parts.push_back(
        absl::StrCat(Rounded(std::round(loads[d] * 1e9) / 1e9 + 0.0),
                     unit.empty() ? "" : " ", unit));
  }
  return absl::StrJoin(parts, " | ");
}

std::string Legend::Windows(const std::string& id,
                            const std::string& kind) const {
  const auto found = windows.find(id);
  if (found == windows.end() || !IsAmong(kind, "service unload unserved"))
    return "";
  std::vector<std::string> parts;
  for (const v1::Window& window : found->second) {
    const std::string start = notation::WriteMoment(notation, window.start());
    const std::string end = notation::WriteMoment(notation, window.end());
    const bool opens = window.has_start() && std::isfinite(window.start());
    const bool closes = window.has_end() && std::isfinite(window.end());
    // A spreadsheet would take "8-12" for a date.
    if (opens && closes)
      parts.push_back(absl::StrCat(
          start,
          notation::ShowsClock(notation) && !notation::ShowsDates(notation)
              ? "-"
              : " to ",
          end));
    if (opens != closes) parts.push_back(opens ? "from " + start : "by " + end);
  }
  return absl::StrJoin(parts, "|");
}

std::string Legend::PlaceName(int location) const {
  return location >= 0 && location < notation.location_names_size()
             ? notation.location_names(location)
             : absl::StrCat("location ", location);
}

const Legend::Cells& Legend::CellsOfStop(const std::string& id) const {
  return CellsAt(own_columns.of_stops, id);
}

// A row with a count or with several shifts stands for several vehicles.
const Legend::Cells& Legend::CellsOfVehicle(const std::string& id) const {
  static const LazyRE2 kSuffix = {R"((-\d+| \(shift \d+\))$)"};
  std::string row = id;
  while (!own_columns.of_vehicles.contains(row) &&
         RE2::Replace(&row, *kSuffix, "")) {
  }
  return CellsAt(own_columns.of_vehicles, row);
}

const Legend::Cells& Legend::CellsOfDepot(int location) const {
  return CellsAt(own_columns.of_depots, location);
}

std::string Legend::AddressOf(const Cells* cells) const {
  std::vector<std::string> parts;
  for (size_t i = 0; cells != nullptr && i < cells->size(); ++i) {
    if (!(*cells)[i].empty() && IsAddressHeading(own_columns.headings[i].text))
      parts.push_back((*cells)[i]);
  }
  return absl::StrJoin(parts, ", ");
}

bool IsAddressHeading(const std::string& heading) {
  return HasWordAmong(
             heading,
             "address street house zip zipcode postcode postal city town") &&
         !HasWordAmong(heading, "email mail ip");
}

std::string Rounded(double value) {
  if (std::abs(value) < 10 || !std::isfinite(value))
    return absl::StrFormat("%.4g", value);
  std::string text = absl::StrFormat("%.2f", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace rondo::client
