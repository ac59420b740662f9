#ifndef RONDO_CLIENT_TABLES_CELLS_H_
#define RONDO_CLIENT_TABLES_CELLS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/time_form.h"
#include "client/tables/sheet.h"
#include "google/protobuf/message.h"

namespace rondo::client {

// The form that all windows of the sheets have. Time 0 is midnight, of the
// first date if there are dates.
absl::StatusOr<TimeForm> FindTimeForm(const std::vector<const Sheet*>& sheets);

// The keys of the columns that fill a message of this type.
std::vector<std::string> ColumnsOf(const google::protobuf::Descriptor& type);

// Sets each field of `message` for which the row has a cell. Locations are left
// to the caller.
absl::Status FillFromRow(const Sheet& sheet, const CsvRow& row,
                         const TimeForm& form,
                         google::protobuf::Message& message);

// Sets a field of a problem from "name=value", as in "days=5" or
// "front.epsilon=0.1".
absl::Status ApplySetting(const std::string& setting, const TimeForm& form,
                          google::protobuf::Message& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_CELLS_H_
