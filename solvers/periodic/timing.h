#ifndef RONDO_SOLVERS_PERIODIC_TIMING_H_
#define RONDO_SOLVERS_PERIODIC_TIMING_H_

#include <algorithm>

#include "solvers/core/numbers.h"
#include "solvers/core/window.h"

namespace rondo::periodic {

// A run of visits, summarised so that two join in O(1) (Vidal et al. 2013). A
// vehicle that comes too late turns the clock back, and that warp is counted.
struct Timing {
  double duration = 0;  // The least, waiting included.
  double warp = 0;
  Window start;  // When it can begin with that duration and warp.
};

inline Timing Join(const Timing& head, double leg, const Timing& tail) {
  const double offset = head.duration - head.warp + leg;
  const double wait = std::max(0.0, tail.start.start - offset - head.start.end);
  const double warp = std::max(0.0, head.start.start + offset - tail.start.end);
  return {
      .duration = head.duration + leg + wait + tail.duration,
      .warp = head.warp + warp + tail.warp,
      .start = {std::max(tail.start.start - offset, head.start.start) - wait,
                std::min(tail.start.end - offset, head.start.end) + warp}};
}

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_TIMING_H_
