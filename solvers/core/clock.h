#ifndef RONDO_SOLVERS_CORE_CLOCK_H_
#define RONDO_SOLVERS_CORE_CLOCK_H_

#include <chrono>

namespace rondo {

// Budgets are wall-clock time: that is what a caller waits for.
using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;
using Instant = std::chrono::time_point<Clock, Seconds>;

inline Instant Now() { return Clock::now(); }

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_CLOCK_H_
