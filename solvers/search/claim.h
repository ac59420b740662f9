#ifndef RONDO_SOLVERS_SEARCH_CLAIM_H_
#define RONDO_SOLVERS_SEARCH_CLAIM_H_

#include <cmath>
#include <string>

#include "solvers/core/run.h"

namespace rondo {

// Claims memory for a part of a method that it can do without. If that much is
// not free, it returns false and warns of the `loss`.
inline bool ClaimOrWarn(Run& run, double bytes, const std::string& loss) {
  if (run.Affords({.bytes = bytes})) return true;
  if (run.Spent()) return false;
  run.Warn(loss + ": another " + Format(std::ceil(bytes / 1e6)) +
           " MB would pass the memory that is free (--memory)");
  return false;
}

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_CLAIM_H_
