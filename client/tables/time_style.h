#ifndef RONDO_CLIENT_TABLES_TIME_STYLE_H_
#define RONDO_CLIENT_TABLES_TIME_STYLE_H_

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "client/tables/moments.h"
#include "client/tables/places.h"
#include "client/tables/sheet.h"

namespace rondo::client {

// How some tables write their times. No single cell shows that: 900 can be
// nine o'clock or 900 minutes, and 01/02/2026 is in one of two months.
struct TimeStyle {
  // What a plain number means where a time of day is expected.
  enum class Bare : uint8_t {
    kAmount,  // So many of the request's unit.
    kClock,   // 9, 930 or 9.30.
    kHours,   // 9.5 is half past nine.
  };

  bool has_clock = false;
  Bare bare = Bare::kAmount;
  bool hours_are_clocks = false;  // As with 0800 under "start (hrs)".
  DateOrder order = DateOrder::kUnknown;
  std::set<int> days;  // That the tables name, from 1970. Empty without dates.
  std::string zone;
  bool iso = false;
  double unit = 0;  // The request's, in minutes. 0 if it is not known.
};

// `places` is null for a problem without travel.
TimeStyle FindTimeStyle(Sheets& sheets, const Places* places, Reading& reading);

// The start and the end of each window in a cell, as texts. Nothing if the cell
// is not a list of windows.
std::optional<std::vector<std::pair<std::string, std::string>>> WindowTexts(
    const std::string& text);

// The items of a list, which bars part.
std::vector<std::string> ItemsOf(const std::string& text,
                                 const char* separators = "|");

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_TIME_STYLE_H_
