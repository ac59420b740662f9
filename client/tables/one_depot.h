#ifndef RONDO_CLIENT_TABLES_ONE_DEPOT_H_
#define RONDO_CLIENT_TABLES_ONE_DEPOT_H_

#include "client/tables/fields.h"

namespace rondo::client {

// Fills any problem but `dispatch` from its rows. It works from the problem's
// descriptor: a column is a field of a stop or of a vehicle.
void FillOneDepotProblem(Sheets& sheets, Readers& readers,
                         google::protobuf::Message& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_ONE_DEPOT_H_
