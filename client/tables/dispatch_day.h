#ifndef RONDO_CLIENT_TABLES_DISPATCH_DAY_H_
#define RONDO_CLIENT_TABLES_DISPATCH_DAY_H_

#include "client/tables/fields.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {

// Fills `dispatch` from its rows. Its times count from the first midnight.
void FillDispatchDay(Sheets& sheets, const Readers& readers,
                     v1::DispatchProblem& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_DISPATCH_DAY_H_
