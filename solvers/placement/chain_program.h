#ifndef RONDO_SOLVERS_PLACEMENT_CHAIN_PROGRAM_H_
#define RONDO_SOLVERS_PLACEMENT_CHAIN_PROGRAM_H_

#include <array>
#include <vector>

#include "solvers/core/budget.h"

namespace rondo::placement {

// A linear program over a chain of events, each with a place and a time. It
// minimises the time of the last. The first event is fixed at zero, and the
// rows must keep each event within reach of the one before at a speed of 1.
//
// The simplex method needs quadratic time for such a chain. The interior-point
// method here takes linear time a step and linear memory, provided that only a
// few rows pass over any one event.
struct ChainProgram {
  // Of an event: x, y, and then the time.
  using Coordinates = std::array<double, 3>;
  static constexpr int kTime = 2;

  struct Event {
    Coordinates start{};  // Every row must have slack here.
    std::array<bool, 3> free{};
  };

  // weights . (event `to` - event `from`) >= least, where from < to.
  struct Row {
    int from = 0;
    int to = 0;
    Coordinates weights{};
    double least = 0;
  };

  struct Result {
    std::vector<Coordinates> events;
    // No solution has its last event earlier. This holds however the method
    // ended, and allows for rounding.
    double bound = 0;
  };

  // If the budget runs out, the result is the point that it has reached.
  Result Solve(const Budget& budget) const;

  std::vector<Event> events;
  std::vector<Row> rows;
};

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_CHAIN_PROGRAM_H_
