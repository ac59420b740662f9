#ifndef RONDO_CLIENT_TABLES_HEADER_H_
#define RONDO_CLIENT_TABLES_HEADER_H_

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/tables/sheet.h"

namespace rondo::client {

// Finds a table's header, and settles which column holds which field.
class HeaderReader {
 public:
  // `told` has the values of --column, as HEADING=FIELD.
  static absl::StatusOr<HeaderReader> For(
      const google::protobuf::Descriptor& problem,
      const std::vector<std::string>& told);

  // The line of the header, below any titles. Nothing if the grid has none.
  // Only `beside_others` can a table be a single column of names.
  std::optional<int> FindHeader(const Grid& grid, bool beside_others) const;

  // Fills in the columns and the records of a sheet whose header is at `line`.
  void Read(int line, Sheet& sheet, Reading& reading);

  // Records a fault for each --column whose heading no sheet has had.
  void CheckAllFound(Reading& reading) const;

 private:
  HeaderReader() = default;

  Meaning Interpret(const std::string& heading) const;
  static void AddRecord(const Row& row, Sheet& sheet, Reading& reading);

  bool weight_is_load_ = true;
  std::map<std::string, Meaning> told_;  // By the heading, in lower case.
  std::set<std::string> found_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_HEADER_H_
