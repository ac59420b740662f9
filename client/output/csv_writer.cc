#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "client/output/export.h"
#include "client/output/plan_rows.h"
#include "client/plans/formula_guard.h"
#include "notation/notation.h"

namespace rondo::client {
namespace {

// A zero byte would make many programs take the file for binary, or end the
// cell.
std::string QuotedCell(const std::string& text) {
  return absl::StrCat(
      "\"",
      absl::StrReplaceAll(
          GuardFormula(text),
          {{"\"", "\"\""}, {absl::string_view("\0", 1), "\ufffd"}}),
      "\"");
}

std::string CsvCell(const Value& value, const Legend& legend) {
  if (value.kind == Value::Kind::kText) return QuotedCell(value.text);
  if (value.kind == Value::Kind::kNumber)
    return notation::WriteNumber(value.number);
  if (value.kind == Value::Kind::kMoment)
    return notation::WriteMoment(legend.notation, value.number);
  return value.text;
}

}  // namespace

std::string WriteCsv(const v1::SolveResponse& response, const Legend& legend) {
  std::string csv;
  const auto add = [&](const std::vector<Value>& row) {
    const auto spell = [&](std::string* line, const Value& value) {
      *line += CsvCell(value, legend);
    };
    absl::StrAppend(&csv, absl::StrJoin(row, ",", spell), "\r\n");
  };
  const ValueRows others = RowsWithoutRoutes(response);
  for (const std::vector<Value>& row : others) add(row);
  if (others.empty()) add(HeaderOfHalts(legend));
  for (const Itinerary& route : ItinerariesOf(response.plan(), legend)) {
    for (const Halt& halt : route.halts) {
      // Only vehicles with bases of their own have rows for those.
      if (!halt.is_base() ||
          (halt.location >= 0 && !legend.sketch.bases.empty()))
        add(RowOfHalt(halt, &route, legend));
    }
  }
  for (const Halt& halt : UnservedOf(response.plan(), legend))
    add(RowOfHalt(halt, nullptr, legend));
  // Without the mark, Excel would read other letters in its own code page.
  const bool ascii =
      std::ranges::none_of(csv, [](char byte) { return (byte & 0x80) != 0; });
  return ascii ? csv : "\xef\xbb\xbf" + csv;
}

}  // namespace rondo::client
