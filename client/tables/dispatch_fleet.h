#ifndef RONDO_CLIENT_TABLES_DISPATCH_FLEET_H_
#define RONDO_CLIENT_TABLES_DISPATCH_FLEET_H_

#include <map>
#include <string>
#include <vector>

#include "client/tables/fields.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {

// The ids of the vehicles that a name stands for: that of a vehicle, of a row
// with a count, or of a depot. Names are in lower case.
struct FleetNames {
  std::map<std::string, std::vector<std::string>> by_vehicle;
  std::map<std::string, std::vector<std::string>> by_depot;
};

// A column `start` or `end` can hold times or the ids of bases. Its cells tell.
void FindBaseColumns(Sheets& sheets);

// Reads the depots, vehicles, breaks and reloads of `dispatch`. The depots and
// the stops have their locations already.
FleetNames ReadDispatchFleet(Sheets& sheets, const Readers& readers,
                             v1::DispatchProblem& problem);

// The vehicles that a cell lists. A name that is not there is a fault.
std::vector<std::string> VehiclesIn(
    const Cell& cell,
    const std::map<std::string, std::vector<std::string>>& names,
    Reading& reading);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_DISPATCH_FLEET_H_
