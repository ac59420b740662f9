#include "client/tables/units.h"

#include <algorithm>
#include <array>

#include "client/tables/words.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

constexpr auto kUnits = std::to_array<Unit>({
    {Measure::kTime, "ms", 1.0 / 60000, "ms millis milliseconds"},
    {Measure::kTime, "s", 1.0 / 60, "s sec secs second seconds"},
    {Measure::kTime, "min", 1, "m min mins minute minutes"},
    {Measure::kTime, "h", 60, "h hr hrs hour hours"},
    {Measure::kTime, "days", 1440, "d days"},
    {Measure::kDistance, "m", 1, "m metre metres meter meters"},
    {Measure::kDistance, "km", 1000,
     "km kms kilometre kilometres kilometer kilometers"},
    {Measure::kDistance, "mi", 1609.344, "mi mile miles"},
    {Measure::kWeight, "g", 0.001, "g gram grams"},
    {Measure::kWeight, "oz", 0.028349523125, "oz ounces"},
    {Measure::kWeight, "kg", 1, "kg kgs kilo kilos kilogram kilograms"},
    {Measure::kWeight, "t", 1000, "t ton tons tonne tonnes"},
    {Measure::kWeight, "lb", 0.45359237, "lb lbs pound pounds"},
    {Measure::kVolume, "cm3", 1e-6, "cm3 ml"},
    {Measure::kVolume, "l", 0.001, "l litre litres liter liters dm3"},
    {Measure::kVolume, "m3", 1, "m3 m³ cbm"},
    {Measure::kVolume, "ft3", 0.028316846592, "ft3 ft³ cuft cft"},
    {Measure::kSpeed, "km/h", 1000.0 / 60, "kmh kph kmph"},
    {Measure::kSpeed, "m/s", 60, "ms mps"},
    {Measure::kSpeed, "mph", 1609.344 / 60, "mph"},
});

}  // namespace

const Unit* FindUnit(absl::string_view word, Measure measure) {
  const auto* const found = std::ranges::find_if(kUnits, [&](const Unit& unit) {
    return unit.measure == measure && IsAmong(word, unit.spellings);
  });
  return found != kUnits.end() ? found : nullptr;
}

bool IsUnit(absl::string_view word) {
  return IsClockUnit(word) ||
         std::ranges::any_of(kUnits, [&](const Unit& unit) {
           return IsAmong(word, unit.spellings);
         });
}

bool IsClockUnit(absl::string_view word) {
  return IsAmong(word, "hhmm hmm hhmmss clock 24h");
}

v1::TimeUnit TimeUnitOf(double minutes) {
  for (const auto unit :
       {v1::TIME_UNIT_SECONDS, v1::TIME_UNIT_MINUTES, v1::TIME_UNIT_HOURS}) {
    if (notation::MinutesIn(unit) == minutes) return unit;
  }
  return v1::TIME_UNIT_UNSPECIFIED;
}

v1::DistanceUnit DistanceUnitOf(double metres) {
  for (const auto unit :
       {v1::DISTANCE_UNIT_METRES, v1::DISTANCE_UNIT_KILOMETRES,
        v1::DISTANCE_UNIT_MILES}) {
    if (notation::MetresIn(unit) == metres) return unit;
  }
  return v1::DISTANCE_UNIT_UNSPECIFIED;
}

}  // namespace rondo::client
