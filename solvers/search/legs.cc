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
  const double time = travel_.Time(locations_[from], locations_[to]);
  if (measure_ == Measure::kTime || std::isinf(time))
    return std::min(time, missing_time_);
  return std::min(travel_.Distance(locations_[from], locations_[to]),
                  missing_time_);
}

bool Legs::Tabulate(bool transpose, const Budget& budget,
                    std::vector<double>& table) const {
  table.reserve(static_cast<size_t>(size_) * size_);
  for (int i = 0; i < size_; ++i) {
    if (budget.Spent()) return false;
    for (int j = 0; j < size_; ++j) {
      table.push_back(transpose ? Compute(j, i) : Compute(i, j));
    }
  }
  return true;
}

}  // namespace rondo
