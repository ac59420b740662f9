#ifndef RONDO_CLIENT_FORMATS_TIME_FORM_H_
#define RONDO_CLIENT_FORMATS_TIME_FORM_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"

namespace rondo::client {

// How a table wrote its times, so that a plan can write them the same way. With
// clock times or dates, the problem's unit is the minute.
struct TimeForm {
  enum class Kind : uint8_t { kNumber, kClock, kDateTime };

  Kind kind = Kind::kNumber;
  double origin = 0;  // The problem's time 0, as Moment::minutes.
  // Of a date-time, as it was written: such as "Z" or "+01:00", or empty.
  std::string zone;
  char divider = 'T';

  // A number gets up to 12 digits.
  std::string Write(double time) const;
};

struct Moment {
  TimeForm form;
  double minutes = 0;  // From midnight, or from 1970 in UTC.
};

// Reads 08:30, 8:30:15, 2:30 PM, 2026-03-02T08:30 and the like.
std::optional<Moment> ReadMoment(absl::string_view text);

// Minutes ahead of UTC.
double ZoneOffset(const std::string& zone);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_TIME_FORM_H_
