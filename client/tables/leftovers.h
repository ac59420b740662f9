#ifndef RONDO_CLIENT_TABLES_LEFTOVERS_H_
#define RONDO_CLIENT_TABLES_LEFTOVERS_H_

#include "client/tables/sheet.h"

namespace rondo::client {

// After the problem is filled, accounts for every cell: notes how each table
// was read, keeps the users' own columns for the outputs, and warns of each
// rule that the plan will ignore.
void AccountForCells(const Sheets& sheets, Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_LEFTOVERS_H_
