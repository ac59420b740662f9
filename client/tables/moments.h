#ifndef RONDO_CLIENT_TABLES_MOMENTS_H_
#define RONDO_CLIENT_TABLES_MOMENTS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/string_view.h"

// The ways in which people write a time of day, a date or a length of time.

namespace rondo::client {

// Whether 01/02/2026 is in February or in January.
enum class DateOrder : uint8_t { kUnknown, kDayFirst, kMonthFirst };

struct Moment {
  std::optional<int> day;         // From 1970.
  std::optional<double> minutes;  // From midnight. A date alone has none.
  std::string zone;               // As it was written: "Z" or "+01:00".
  bool iso = false;               // Whether a T parts the date from the time.
  // The order that the date was read in, where it is all digits and the year
  // comes last. It is `undecided` if the other would give another valid date.
  DateOrder order = DateOrder::kUnknown;
  bool undecided = false;
};

// Reads 08:30, 8h30, 8.30 am, 9pm, noon, 01:00+1, 2026-03-02T08:30+01:00,
// 2/3/2026 8:30, 2 March 2026 and the like. A plain number is no moment, since
// only the rest of its table can tell what it means.
std::optional<Moment> ReadMoment(absl::string_view text,
                                 DateOrder order = DateOrder::kUnknown);

// A plain number as a time of day, in minutes: 9, 930, 0930 or 9.30.
std::optional<double> ReadBareClock(absl::string_view text);

// The two ends of "08:00-12:00", "2 to 4pm" or "before noon". One that is open
// is empty. Nothing if the text is no window.
std::optional<std::pair<std::string, std::string>> SplitWindow(
    absl::string_view text);

// In minutes: "1:30", "1h30", "90 min", "1 h 30 min" or "PT90M". Nothing for a
// plain number.
std::optional<double> ReadDuration(absl::string_view text);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_MOMENTS_H_
