#include "client/formats/time_form.h"

#include <cmath>
#include <regex>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/time/civil_time.h"

namespace rondo::client {

double ZoneOffset(const std::string& zone) {
  static const auto* const kZone = new std::regex(R"(([+-])(\d\d):?(\d\d)?)");
  std::smatch parts;
  if (zone.size() > 6 || !std::regex_match(zone, parts, *kZone)) return 0;
  return (parts[1] == "-" ? -1 : 1) *
         (60 * std::stod(parts[2]) + std::stod("0" + parts[3].str()));
}

std::optional<Moment> ReadMoment(absl::string_view text) {
  static const auto* const kMoment = new std::regex(
      R"((?:(\d{4})-(\d\d)-(\d\d)([T ]))?(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:([AP])M|(Z|[+-]\d\d(?::?\d\d)?))?)");
  const std::string upper = absl::AsciiStrToUpper(text);
  std::smatch parts;
  if (upper.size() > 40 || !std::regex_match(upper, parts, *kMoment))
    return std::nullopt;
  int hours = std::stoi(parts[5]);
  if (parts[8].matched) {
    if (hours < 1 || hours > 12) return std::nullopt;
    hours = hours % 12 + (parts[8] == "P" ? 12 : 0);
  }
  const double minutes =
      60 * hours + std::stod(parts[6]) + std::stod("0" + parts[7].str()) / 60;
  if (!parts[1].matched) {
    if (parts[9].matched) return std::nullopt;
    return Moment{{.kind = TimeForm::Kind::kClock}, minutes};
  }
  const absl::CivilDay day(std::stoi(parts[1]), std::stoi(parts[2]),
                           std::stoi(parts[3]));
  if (day.month() != std::stoi(parts[2]) || hours > 24) return std::nullopt;
  return Moment{{.kind = TimeForm::Kind::kDateTime,
                 .zone = parts[9],
                 .divider = parts[4].str()[0]},
                1440 * static_cast<double>(day - absl::CivilDay(1970)) +
                    minutes - ZoneOffset(parts[9])};
}

std::string TimeForm::Write(double time) const {
  const double minutes = origin + time + ZoneOffset(zone);
  if (kind == Kind::kNumber || !std::isfinite(minutes) ||
      std::abs(minutes) > 1e10)
    return absl::StrFormat("%.12g", time);
  const int64_t seconds = std::llround(60 * minutes);
  const absl::CivilSecond moment = absl::CivilSecond(1970) + seconds;
  const std::string rest = absl::StrFormat(
      ":%02d%s", moment.minute(),
      moment.second() == 0 ? "" : absl::StrFormat(":%02d", moment.second()));
  if (kind == Kind::kClock)
    return absl::StrFormat("%02d%s", seconds / 3600, rest);
  return absl::StrFormat("%s%c%02d%s%s",
                         absl::FormatCivilTime(absl::CivilDay(moment)), divider,
                         moment.hour(), rest, zone);
}

}  // namespace rondo::client
