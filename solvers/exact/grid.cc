#include "solvers/exact/grid.h"

#include <cmath>
#include <cstdint>
#include <numeric>

namespace rondo {

double CommonUnit(std::span<const double> values) {
  constexpr double kSteps = 1e6;
  int64_t unit = 0;
  for (const double value : values) {
    const double steps = std::abs(value) * kSteps;
    if (steps > 1e17 || std::abs(steps - std::round(steps)) > 1e-13 * steps)
      return 0;
    unit = std::gcd(unit, std::llround(steps));
  }
  return unit == 0 ? 1 : static_cast<double>(unit) / kSteps;
}

}  // namespace rondo
