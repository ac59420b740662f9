#ifndef RONDO_CLIENT_TABLES_SHEET_H_
#define RONDO_CLIENT_TABLES_SHEET_H_

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "client/grids/grid.h"
#include "client/tables/headings.h"
#include "client/tables/reading.h"
#include "client/tables/vocabulary.h"

namespace rondo::client {

struct Column : Meaning {
  std::string heading;
  // The key that a surer column has taken from it, if any.
  std::string lost_key;
};

struct Sheet;
struct Record;

// One cell of a table. Whoever reads it marks it as used, so that the rest can
// be reported.
class Cell {
 public:
  Cell(const Record& record, int column) : record_(&record), column_(column) {}

  // Whether it is blank, says "n/a" or the like, or its column is not there.
  bool empty() const { return text().empty(); }
  const std::string& text() const;
  const std::string& Use() const;

  // Only if the column is there.
  const Column& column() const;
  bool exists() const { return column_ >= 0; }
  bool IsMerged() const;  // With the one above it.
  const Record& record() const { return *record_; }

  std::string Where() const;

  // The same with the heading, for a message that does not quote the cell.
  std::string WhereWithHeading() const;

  // Uses the cell. `part` is all or some of its text. Nothing after a fault.
  std::optional<double> Number(const std::string& part, Reading& reading) const;

  // The same without a fault or a use.
  std::optional<double> Peek(const std::string& part) const;

  // Records the fault that the cell is not `what` it should be.
  void Expected(absl::string_view what, Reading& reading) const;

 private:
  const Record* record_;
  int column_;
};

// Whether a row's goods are picked up or delivered, where its type says so.
enum class Direction : uint8_t { kUnstated, kPickup, kDelivery };

// A row under a header.
struct Record {
  const Sheet* sheet = nullptr;
  Row row;
  RowKind kind = RowKind::kStop;
  std::string id;
  Direction direction = Direction::kUnstated;
  // A row with both ends of a shipment makes a record for each, and both have
  // the row's id as their `shipment`.
  End end = End::kOnly;
  std::string shipment;
  int location = -1;
  mutable std::vector<bool> used;  // By column.

  // The column of the record's own end, or else the one that holds for both.
  Cell operator[](const std::string& key) const { return At(key, end); }
  Cell At(const std::string& key, End which) const;

  std::string Where() const;
};

// A table with a header. Its records point to it, so it never moves.
struct Sheet {
  Grid grid;
  int header_line = 0;
  std::vector<Column> columns;
  std::deque<Record> records;

  explicit Sheet(Grid cells) : grid(std::move(cells)) {}
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;

  // -1 if there is none.
  int Find(const std::string& key, End end = End::kOnly) const;

  // At either end.
  bool Has(const std::string& key) const;
};

using Sheets = std::deque<Sheet>;

// In the order of the sheets and their rows.
std::vector<Record*> RecordsOf(Sheets& sheets,
                               std::optional<RowKind> kind = std::nullopt);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_SHEET_H_
