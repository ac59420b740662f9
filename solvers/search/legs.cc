#include "solvers/search/legs.h"

#include <cmath>
#include <utility>
#include <variant>

namespace rondo {

Legs::Legs(const Travel& travel, std::vector<int> locations,
           const Budget& budget, double missing_time, Measure measure)
    : travel_(travel),
      locations_(std::move(locations)),
      size_(Size(locations_)),
      missing_time_(missing_time),
      measure_(measure),
      symmetric_(!std::holds_alternative<Matrix>(travel.space())) {
  if (size_ > kMostTabulated) return;
  if (!Tabulate(false, budget, table_) ||
      (!symmetric_ && !Tabulate(true, budget, transposed_))) {
    table_.clear();
  } else if (table_ == transposed_) {
    symmetric_ = true;
    transposed_ = std::vector<double>();
  }
}

double Legs::Compute(int from, int to) const {
  const int a = locations_[from];
  const int b = locations_[to];
  // Only a matrix can lack a leg, and its times say so.
  const bool timed = measure_ == Measure::kTime ||
                     (std::holds_alternative<Matrix>(travel_.space()) &&
                      std::isinf(travel_.Time(a, b)));
  return std::min(timed ? travel_.Time(a, b) : travel_.Distance(a, b),
                  missing_time_);
}

bool Legs::Tabulate(bool transpose, const Budget& budget,
                    std::vector<double>& table) const {
  const auto size = static_cast<size_t>(size_);
  table.reserve(size * size);
  for (int i = 0; i < size_; ++i) {
    if (budget.Spent()) return false;
    table.resize(table.size() + size);
    for (int j = 0; j < (symmetric_ ? i + 1 : size_); ++j)
      table[i * size + j] = transpose ? Compute(j, i) : Compute(i, j);
  }
  // Mirrors the lower half, in bands that fit the cache.
  constexpr size_t kBand = 16;
  for (size_t band = 0; band < size && symmetric_; band += kBand) {
    if (budget.Spent()) return false;
    for (size_t j = band; j < size; ++j) {
      for (size_t i = band; i < std::min(band + kBand, j); ++i)
        table[i * size + j] = table[j * size + i];
    }
  }
  return true;
}

}  // namespace rondo
