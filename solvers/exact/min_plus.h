#ifndef RONDO_SOLVERS_EXACT_MIN_PLUS_H_
#define RONDO_SOLVERS_EXACT_MIN_PLUS_H_

#include <span>

namespace rondo {

// Rows are padded to a multiple of this many values.
inline constexpr int kMinPlusBlock = 8;

struct OffsetRow {
  const double* values = nullptr;
  double offset = 0;
};

// least[j] = min over the rows of offset + scale x values[j], vectorised for
// the processor that runs it.
void MinPlus(std::span<const OffsetRow> rows, double scale,
             std::span<double> least);

}  // namespace rondo

#endif  // RONDO_SOLVERS_EXACT_MIN_PLUS_H_
