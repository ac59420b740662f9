#ifndef RONDO_CLIENT_MATRICES_LEGS_H_
#define RONDO_CLIENT_MATRICES_LEGS_H_

#include <optional>
#include <string>

#include "client/grids/grid.h"
#include "client/matrices/travel_table.h"
#include "client/tables/reading.h"

// What the shapes of a matrix share.

namespace rondo::client {

// Learns from a title, a heading or a file's name whether a table has times or
// distances, and their unit. What is known already stands.
void LearnMeasure(const std::string& words, TravelTable& table);

// Reads the cells of one matrix.
class LegReader {
 public:
  LegReader(const Grid& grid, Reading& reading)
      : grid_(grid), reading_(reading) {}

  // NaN for no leg, and nothing if the cell is no leg at all, such as a name. A
  // time such as 0:45 is in minutes, and `table` learns that.
  std::optional<double> Peek(const Row& row, int column,
                             TravelTable& table) const;

  // The same with a fault in place of nothing, and for a negative leg.
  double Read(const Row& row, int column, TravelTable& table);

 private:
  const Grid& grid_;
  Reading& reading_;
  bool has_warned_ = false;
};

// If no two places have a leg both ways, the table gives each pair only once,
// and this fills in the way back. It warns of the legs that are missing then.
// `table` has the same places on both sides.
void CompleteLegs(TravelTable& table, Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MATRICES_LEGS_H_
