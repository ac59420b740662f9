#include "solvers/placement/skyline.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/numbers.h"

namespace rondo::placement {
namespace {

// Shares of an entry of the diagonal. The first is added to it, to outweigh
// rounding error; a pivot under the second is nothing but such error.
constexpr double kRegularisation = 1e-15;
constexpr double kLeastPivot = 1e-16;

}  // namespace

Skyline::Skyline(std::vector<int> firsts) : firsts_(std::move(firsts)) {
  size_t count = 0;
  origins_.reserve(firsts_.size());
  for (int row = 0; row < Size(firsts_); ++row) {
    origins_.push_back(count - firsts_[row]);
    count += row - firsts_[row] + 1;
  }
  entries_.resize(count);
}

void Skyline::Clear() { std::ranges::fill(entries_, 0); }

// The diagonal of the factor is stored as its reciprocal.
void Skyline::Factorise() {
  for (int row = 0; row < Size(firsts_); ++row) {
    double* const own = entries_.data() + origins_[row];
    double pivot = own[row] * (1 + kRegularisation);
    for (int column = firsts_[row]; column < row; ++column) {
      const double* const other = entries_.data() + origins_[column];
      double entry = own[column];
      for (int k = std::max(firsts_[row], firsts_[column]); k < column; ++k)
        entry -= own[k] * other[k];
      own[column] = entry * other[column];
      pivot -= own[column] * own[column];
    }
    own[row] = pivot > kLeastPivot * own[row] ? 1 / std::sqrt(pivot) : 0;
  }
}

void Skyline::Solve(std::vector<double>& values) const {
  for (int row = 0; row < Size(firsts_); ++row) {
    const double* const own = entries_.data() + origins_[row];
    double value = values[row];
    for (int k = firsts_[row]; k < row; ++k) value -= own[k] * values[k];
    values[row] = value * own[row];
  }
  for (int row = Size(firsts_) - 1; row >= 0; --row) {
    const double* const own = entries_.data() + origins_[row];
    const double value = values[row] *= own[row];
    for (int k = firsts_[row]; k < row; ++k) values[k] -= own[k] * value;
  }
}

}  // namespace rondo::placement
