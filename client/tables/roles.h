#ifndef RONDO_CLIENT_TABLES_ROLES_H_
#define RONDO_CLIENT_TABLES_ROLES_H_

#include "client/tables/sheet.h"
#include "google/protobuf/descriptor.h"

namespace rondo::client {

inline constexpr const char* kNoDepot =
    "has no depot: give one row the id or the type \"depot\", or give its id "
    "or its coordinates with --depot";

// Settles what each row is, and its id: by its type, its table's name or
// columns, and --depot. A depot that --depot gives by its coordinates becomes a
// sheet of its own.
void AssignRoles(const google::protobuf::Descriptor& problem, Sheets& sheets,
                 Reading& reading);

// Whether the first filled cell of a row is a word such as "Total".
bool IsCalledTotal(const Row& row);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_ROLES_H_
