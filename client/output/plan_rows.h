#ifndef RONDO_CLIENT_OUTPUT_PLAN_ROWS_H_
#define RONDO_CLIENT_OUTPUT_PLAN_ROWS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "client/output/itinerary.h"
#include "rondo/v1/solve.pb.h"

// A plan as rows and columns, for CSV and for workbooks alike.

namespace rondo::client {

struct Value {
  enum class Kind : uint8_t {
    kEmpty,
    kWord,  // Rondo's own, which needs no quotes.
    kText,  // The user's.
    kNumber,
    kMoment,  // A time of the problem, to be shown in its notation.
  };

  Kind kind = Kind::kEmpty;
  std::string text;
  double number = 0;

  static Value Word(std::string word) { return {Kind::kWord, std::move(word)}; }
  static Value Text(std::string text) {
    return {text.empty() ? Kind::kEmpty : Kind::kText, std::move(text)};
  }
  static Value Number(std::optional<double> number) {
    return {number ? Kind::kNumber : Kind::kEmpty, "", number.value_or(0)};
  }
  static Value Moment(std::optional<double> time) {
    return {time ? Kind::kMoment : Kind::kEmpty, "", time.value_or(0)};
  }
};

// The first row is the header.
using ValueRows = std::vector<std::vector<Value>>;

// The header of the rows below: Rondo's columns, and then the user's.
std::vector<Value> HeaderOfHalts(const Legend& legend);

// `route` is null for a stop that is left out.
std::vector<Value> RowOfHalt(const Halt& halt, const Itinerary* route,
                             const Legend& legend);

// For a response with a front or with the steps of a machine. Empty for any
// other.
ValueRows RowsWithoutRoutes(const v1::SolveResponse& response);

// " (min)" and " (km)", or nothing where the unit is not known.
std::string DurationSuffix(const Legend& legend);
std::string DistanceSuffix(const Legend& legend);

// In that unit, and no more exact than is of use.
Value DurationValue(std::optional<double> duration, const Legend& legend);
Value DistanceValue(std::optional<double> distance, const Legend& legend);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_OUTPUT_PLAN_ROWS_H_
