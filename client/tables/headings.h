#ifndef RONDO_CLIENT_TABLES_HEADINGS_H_
#define RONDO_CLIENT_TABLES_HEADINGS_H_

#include <cstdint>
#include <string>

#include "absl/strings/string_view.h"

namespace rondo::client {

// Where two headings mean the same field, the surer one gets it.
enum class Sureness : uint8_t {
  kTold,     // By --column.
  kPlain,    // The field's own name, or one that can mean nothing else.
  kLikely,   // Such as "start" or "duration".
  kGuessed,  // It counts only if the cells under it look right.
};

// A row can have two places: where a shipment is picked up and delivered, or
// where a vehicle starts and ends.
enum class End : uint8_t { kOnly, kFirst, kSecond };

// What a heading means, whatever the problem.
struct Meaning {
  std::string key;  // Of a field. Empty if the heading is not known.
  Sureness sureness = Sureness::kPlain;
  std::string unit;       // As a word: "min" for "Service time (min)".
  std::string dimension;  // Of a load: "weight", "pallet" or nothing.
  End end = End::kOnly;
};

// `weight_is_load` is false for a problem that has weights of another kind.
Meaning MeaningOf(absl::string_view heading, bool weight_is_load = true);

// Whether the key is that of an amount of goods, or of room for them.
bool IsLoadKey(const std::string& key);

// Whether its cells are times of day or dates.
bool IsMomentKey(const std::string& key);

// Whether its cells are lengths of time.
bool IsDurationKey(const std::string& key);

// Whether it gives a place.
bool IsPlaceKey(const std::string& key);

// Whether the heading is one of a column for people to read, such as an
// address or a telephone number.
bool IsNoteHeading(absl::string_view heading);

// Whether a heading that is not known sounds like a rule for the plan.
bool SoundsLikeARule(absl::string_view heading);

// The dimension of the load that a word such as "pallets" or "kg" stands for.
std::string DimensionOf(const std::string& word);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_HEADINGS_H_
