#ifndef RONDO_SOLVERS_CORE_WINDOW_H_
#define RONDO_SOLVERS_CORE_WINDOW_H_

#include "solvers/core/numbers.h"

namespace rondo {

// Bounds the start of a service, or is a span of working hours.
struct Window {
  double start = -kInfinity;
  double end = kInfinity;

  double length() const { return end - start; }
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_WINDOW_H_
