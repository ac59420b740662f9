#ifndef RONDO_CLIENT_PLANS_PLAN_TABLE_H_
#define RONDO_CLIENT_PLANS_PLAN_TABLE_H_

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "client/notes.h"
#include "rondo/v1/plan.pb.h"

namespace rondo::client {

// Reads a plan's CSV or workbook, in which a person may have moved, added or
// deleted rows. Only the order of the visits is read: the server works their
// times and the breaks out again.
absl::StatusOr<v1::Plan> ReadPlanTable(const Source& source, Notes& notes);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_PLANS_PLAN_TABLE_H_
