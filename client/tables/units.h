#ifndef RONDO_CLIENT_TABLES_UNITS_H_
#define RONDO_CLIENT_TABLES_UNITS_H_

#include <cstdint>
#include <string>

#include "absl/strings/string_view.h"
#include "rondo/v1/notation.pb.h"

namespace rondo::client {

// Sizes are in minutes, metres, kilograms, cubic metres and metres a minute.
enum class Measure : uint8_t { kTime, kDistance, kWeight, kVolume, kSpeed };

struct Unit {
  Measure measure;
  const char* symbol;
  double size;
  const char* spellings;
};

// Null if `word` is no unit of this measure. An "m" can be metres or minutes.
const Unit* FindUnit(absl::string_view word, Measure measure);

// Whether `word` is a unit of any measure, or says that times are as in 0930.
bool IsUnit(absl::string_view word);
bool IsClockUnit(absl::string_view word);

// Not known, if a request has no such unit.
v1::TimeUnit TimeUnitOf(double minutes);
v1::DistanceUnit DistanceUnitOf(double metres);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_UNITS_H_
