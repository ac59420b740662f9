#ifndef RONDO_CLIENT_TABLES_CLOCK_H_
#define RONDO_CLIENT_TABLES_CLOCK_H_

#include <optional>
#include <string>
#include <vector>

#include "client/tables/sheet.h"
#include "client/tables/time_style.h"

namespace rondo::client {

// A window of a row. Its times count from the first midnight.
struct Span {
  std::optional<double> start;
  std::optional<double> end;
  // Only where each day has its own times: the days that it holds on, from 0.
  // Empty for all days.
  std::vector<int> days;
};

// Reads the times of some tables into the request's one unit.
class Clock {
 public:
  // With `by_day`, a date picks a day, and times count from each day's start.
  Clock(TimeStyle style, bool by_day, Reading& reading);

  // The request's unit, in minutes. 0 if it is not known.
  double unit() const { return style_.unit; }

  // From the first date to the last if each day has its own times, or else 1.
  int days() const;

  // Whether these hours run from one midnight to the next.
  bool IsRoundTheClock(const std::vector<Span>& hours) const;

  // Clock times are then placed within these hours, which may pass midnight.
  void SetWorkingHours(const std::vector<Span>& hours);

  // Each is nothing for an empty cell, or after a fault.
  std::optional<double> Duration(const Cell& cell) const;
  std::optional<double> Time(const Cell& cell);

  // The row's windows: `key` is "window" or "hardwindow". Clock times in a
  // table with dates hold on each of those. Empty if there are none.
  std::vector<Span> Windows(const Record& record,
                            const std::string& key = "window");

  // For a problem that has one window a row.
  std::optional<Span> Window(const Record& record,
                             const std::string& key = "window");

  // Makes the notation show times as the tables have them. The request's time 0
  // is `origin` after the first midnight.
  void Describe(double origin) const;

 private:
  // A time as one cell gives it, in the request's unit.
  struct Stamp {
    double time = 0;
    std::optional<int> day;  // From the first date.
  };

  std::optional<Stamp> ReadStamp(const Cell& cell, const std::string& text,
                                 bool is_end) const;
  void FailOnReversedWindow(const Cell& end_cell,
                            const std::pair<std::string, std::string>& texts);
  void AddSpans(const Cell& cell,
                const std::pair<std::string, std::string>& texts,
                const Cell& end_cell, std::vector<Span>& spans);
  bool PassesMidnight(const Record& record, const Stamp& start,
                      const Stamp& end, const std::string& end_text);
  void AddDated(std::optional<Stamp> start, std::optional<Stamp> end,
                std::vector<Span>& spans);
  std::vector<Span> PlaceInWorkingHours(Span span);
  double Overlap(const Span& span) const;

  const TimeStyle style_;
  const bool by_day_;
  Reading& reading_;
  const int first_day_;
  std::optional<double> opens_;
  double closes_ = 0;
  bool wraps_ = false;  // Whether a time has been moved over midnight.
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_CLOCK_H_
