#ifndef RONDO_CLIENT_TABLES_PLACES_H_
#define RONDO_CLIENT_TABLES_PLACES_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/formats/time_form.h"
#include "client/tables/sheet.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {

// Turns the rows that are somewhere into locations, and those into travel.
class Places {
 public:
  // `matrix` is null, or travel times as CSV or as OSRM's table.
  explicit Places(const Source* matrix) : matrix_(matrix) {}

  static bool HasCoordinates(const Sheet& sheet, const CsvRow& row);

  // The row's location.
  absl::StatusOr<int> Add(const Sheet& sheet, const CsvRow& row);

  // On the globe, `speed` is in km/h and times are in minutes.
  absl::Status Write(std::optional<double> speed, const TimeForm& form,
                     v1::Travel& travel,
                     std::vector<std::string>& warnings) const;

 private:
  absl::Status WriteMatrix(const TimeForm& form, v1::Matrix& matrix) const;

  const Source* matrix_;
  std::vector<std::string> axes_;  // The keys of the coordinates' columns.
  std::vector<std::vector<double>> coordinates_;  // By axis.
  std::vector<std::string> ids_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_PLACES_H_
