#include "client/matrices/legs.h"

#include <cmath>
#include <limits>
#include <ranges>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/tables/moments.h"
#include "client/tables/units.h"
#include "client/tables/words.h"

namespace rondo::client {
namespace {

constexpr double kNoLeg = std::numeric_limits<double>::quiet_NaN();
// A request holds no larger number. Programs write such for "no road".
constexpr double kLongestLeg = 1e15;

void MirrorIfOneWay(TravelTable& table, Reading& reading) {
  const auto for_each_pair = [&](const auto& visit) {
    for (int one = 0; one < table.from.size; ++one) {
      for (int other = 0; other < one; ++other)
        visit(table.At(one, other), table.At(other, one));
    }
  };
  bool both_ways = false;
  int zeros = 0;
  int pairs = 0;
  for_each_pair([&](double there, double back) {
    both_ways |= !std::isnan(there) && !std::isnan(back);
    zeros += static_cast<int>((there == 0) != (back == 0));
    ++pairs;
  });
  if (both_ways) {
    if (zeros == pairs && pairs > 1)
      reading.Warn(table.name,
                   "each leg is 0 one way; if the matrix is meant as one "
                   "triangle, leave the other empty");
    return;
  }
  for_each_pair([](double& there, double& back) {
    there = back = std::isnan(there) ? back : there;
  });
  if (pairs > 0)
    reading.notes().remarks.push_back(table.name +
                                      " gives each leg once, for both ways");
}

void WarnOfMissingLegs(const TravelTable& table, Reading& reading) {
  const auto name = [&](int place) {
    return table.from.names.empty() ? absl::StrCat("place ", place + 1)
                                    : Excerpt(table.from.names[place]);
  };
  int64_t missing = 0;
  std::string first;
  for (int from = 0; from < table.from.size; ++from) {
    for (int to = 0; to < table.to.size; ++to) {
      if (from != to && std::isnan(table.At(from, to)) && missing++ == 0)
        first = absl::StrCat(name(from), " to ", name(to));
    }
  }
  if (missing == 0) return;
  reading.Warn(
      table.name,
      absl::StrCat("has no value for ", CountOf(missing, "leg"),
                   ", such as that from ", first, "; no route drives those"));
}

}  // namespace

void LearnMeasure(const std::string& words, TravelTable& table) {
  using Holds = TravelTable::Holds;
  const bool of_time = HasWordAmong(
      words, "time times duration durations traveltime traveltimes");
  const bool of_distance =
      HasWordAmong(words, "dist distance distances length mileage");
  if (table.holds == Holds::kUnknown && of_time != of_distance)
    table.holds = of_time ? Holds::kTimes : Holds::kDistances;
  // The unit comes last or in brackets, so the words are taken from the end.
  const std::vector<std::string> all = WordsOf(words);
  for (const std::string& word : std::views::reverse(all)) {
    // A single letter is a unit only at the end, beside a word that says of
    // what. "Rush hour" and "last mile" have none.
    const bool is_clear =
        word.size() > 1 ? !IsAmong(word, "hour mile second minute")
                        : (of_time || of_distance) && &word == &all.back();
    for (const auto& [measure, holds] :
         {std::pair(Measure::kTime, Holds::kTimes),
          {Measure::kDistance, Holds::kDistances}}) {
      const Unit* const unit = FindUnit(word, measure);
      const bool fits = table.holds == holds ||
                        (table.holds == Holds::kUnknown && word.size() > 1);
      if (unit == nullptr || !is_clear || !fits || table.unit > 0 ||
          IsAmong(word, "d days ms"))
        continue;
      table.holds = holds;
      table.unit = unit->size;
    }
  }
}

std::optional<double> LegReader::Peek(const Row& row, int column,
                                      TravelTable& table) const {
  const std::string& text = row[column];
  if (text.empty()) return kNoLeg;
  const absl::StatusOr<double> number = grid_.Number(row, column);
  if (number.ok()) return *number;
  if (IsAmong(absl::AsciiStrToLower(text),
              "- -- \u2013 \u2014 x n/a na null none \u221e"))
    return kNoLeg;
  // A plain "m" could be metres too.
  const bool is_time =
      absl::StrContains(text, ':') || absl::StrContains(text, "min");
  const std::optional<double> minutes =
      is_time ? ReadDuration(text) : std::nullopt;
  if (!minutes) return std::nullopt;
  table.holds = TravelTable::Holds::kTimes;
  table.unit = 1;
  return minutes;
}

double LegReader::Read(const Row& row, int column, TravelTable& table) {
  const std::optional<double> leg = Peek(row, column, table);
  if (!leg) reading_.Fail(grid_.Number(row, column).status());
  if (!leg) return kNoLeg;
  if (*leg <= kLongestLeg) return *leg;
  if (std::isfinite(*leg) && !std::exchange(has_warned_, true)) {
    reading_.Warn(grid_.Where(row.line, column),
                  absl::StrCat(Excerpt(row[column]),
                               ", like any leg above 1e15, is taken to mean "
                               "that there is no such leg"));
  }
  return kNoLeg;
}

void CompleteLegs(TravelTable& table, Reading& reading) {
  MirrorIfOneWay(table, reading);
  WarnOfMissingLegs(table, reading);
}

}  // namespace rondo::client
