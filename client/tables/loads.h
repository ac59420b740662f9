#ifndef RONDO_CLIENT_TABLES_LOADS_H_
#define RONDO_CLIENT_TABLES_LOADS_H_

#include <optional>
#include <string>
#include <vector>

#include "client/tables/sheet.h"

namespace rondo::client {

// Pairs the columns of goods with those of capacities, by their unit or their
// name, and reads amounts in the capacity's unit.
class Loads {
 public:
  // `most_dimensions` is what the problem can have.
  Loads(Sheets& sheets, int most_dimensions, Reading& reading);

  int dimensions() const { return static_cast<int>(dimensions_.size()); }

  // A number for each dimension, from the first column of `keys` that the row
  // has filled, or else `otherwise`. Empty if it has filled none at all.
  std::vector<double> Read(const Record& record, const char* keys,
                           double otherwise = 0) const;

  // Warns of goods that no capacity limits, and of the reverse.
  void WarnOfUnpaired(bool has_capacity_flag) const;

 private:
  struct Dimension {
    std::vector<std::string> names;  // As its columns have them.
    std::string unit;
    std::string goods;     // Where its first column of goods is, if any.
    std::string capacity;  // Likewise.
  };

  void NoteColumn(const Sheet& sheet, int index);
  void PairTheRest();
  std::optional<double> ReadAmount(const Cell& cell,
                                   const Dimension& dimension) const;

  Reading& reading_;
  std::vector<Dimension> dimensions_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_LOADS_H_
