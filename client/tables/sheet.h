#ifndef RONDO_CLIENT_TABLES_SHEET_H_
#define RONDO_CLIENT_TABLES_SHEET_H_

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/csv.h"

namespace rondo::client {

// "Service time (min)" and "service_time" are both "servicetime". Common other
// names, such as "Lng" and "Due", become the one that Rondo uses.
std::string ColumnKey(absl::string_view heading);

// A table with a header. It notes which columns are read.
class Sheet {
 public:
  // The header is the first row with two headings that `is_known`.
  static absl::StatusOr<Sheet> Read(
      const Source& source,
      const std::function<bool(const std::string& key)>& is_known);

  const Csv& csv() const { return csv_; }
  const CsvRow& header() const { return header_; }
  const std::vector<CsvRow>& rows() const { return rows_; }

  // -1 if there is none.
  int Column(const std::string& key) const;
  bool Has(const std::string& key) const { return columns_.contains(key); }

  // Those that have a value somewhere, and were never asked for.
  std::vector<int> UnusedColumns() const;

 private:
  explicit Sheet(const Source& source) : csv_(source) {}

  absl::Status SetHeader(
      const CsvRow& row,
      const std::function<bool(const std::string& key)>& is_known);

  Csv csv_;
  CsvRow header_;
  std::vector<CsvRow> rows_;
  std::map<std::string, int> columns_;
  mutable std::set<int> used_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_SHEET_H_
