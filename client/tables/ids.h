#ifndef RONDO_CLIENT_TABLES_IDS_H_
#define RONDO_CLIENT_TABLES_IDS_H_

#include <vector>

#include "client/tables/sheet.h"

namespace rondo::client {

// Chooses the column of each sheet that has its ids, and gives each record one.
// Rows without any are numbered. `kinds` has each sheet's usual kind of row.
void ReadIds(Sheets& sheets, const std::vector<RowKind>& kinds);

// Two stops, or two vehicles, may not share an id. Where the ids are only
// names, those that repeat are numbered.
void CheckIds(Sheets& sheets, Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_IDS_H_
