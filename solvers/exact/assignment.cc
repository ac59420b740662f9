#include "solvers/exact/assignment.h"

#include "solvers/core/numbers.h"

namespace rondo {

// Rows enter one by one along a shortest augmenting path. The column prices
// keep every assigned row on one of its cheapest columns.
std::vector<int> Assign(const std::vector<std::vector<double>>& costs) {
  const int size = Size(costs);
  std::vector<int> column_of(size, -1);
  std::vector<int> row_of(size, -1);
  std::vector<double> price(size);
  for (int entering = 0; entering < size; ++entering) {
    std::vector<double> length(size, kInfinity);
    std::vector<int> via(size);
    std::vector<bool> settled(size);
    int column = -1;
    for (int row = entering; row >= 0; row = row_of[column]) {
      const double base =
          column < 0 ? 0 : length[column] - costs[row][column] + price[column];
      column = -1;
      for (int c = 0; c < size; ++c) {
        if (settled[c]) continue;
        if (base + costs[row][c] - price[c] < length[c]) {
          length[c] = base + costs[row][c] - price[c];
          via[c] = row;
        }
        if (column < 0 || length[c] < length[column]) column = c;
      }
      settled[column] = true;
    }
    for (int c = 0; c < size; ++c) {
      if (settled[c]) price[c] += length[c] - length[column];
    }
    while (column >= 0) {
      row_of[column] = via[column];
      std::swap(column, column_of[via[column]]);
    }
  }
  return column_of;
}

}  // namespace rondo
