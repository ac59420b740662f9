#ifndef RONDO_CLIENT_PLANS_FORMULA_GUARD_H_
#define RONDO_CLIENT_PLANS_FORMULA_GUARD_H_

#include <string>

#include "absl/strings/match.h"

// A leading apostrophe is how a spreadsheet is told that a cell of CSV is text,
// and no formula.

namespace rondo::client {

// Apostrophes of the text's own do not count, so that the guard can be undone.
inline bool CouldBeAFormula(const std::string& text) {
  const size_t first = text.find_first_not_of(" '");
  return first != std::string::npos &&
         absl::StrContains("=+-@\t\r\n", text[first]);
}

inline std::string GuardFormula(const std::string& text) {
  return CouldBeAFormula(text) ? "'" + text : text;
}

inline std::string UnguardFormula(const std::string& text) {
  return text.starts_with('\'') && CouldBeAFormula(text) ? text.substr(1)
                                                         : text;
}

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PLANS_FORMULA_GUARD_H_
