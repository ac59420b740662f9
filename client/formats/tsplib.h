#ifndef RONDO_CLIENT_FORMATS_TSPLIB_H_
#define RONDO_CLIENT_FORMATS_TSPLIB_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {

// The nodes are the locations, in the order of their numbers.
struct Tsplib {
  // One vehicle's row of a section, without the vehicle's number. The nodes
  // that it names are given as locations.
  struct VehicleRow {
    int line = 0;
    std::vector<double> numbers;
  };

  std::string type;         // Empty if the file has no TYPE.
  std::string weight_type;  // Such as "EUC_2D".
  int dimension = 0;
  std::vector<std::string> ids;  // By location: the node's name, or its number.
  v1::Travel travel;
  std::vector<int> depots = {0};  // As locations. At least one.
  // By keyword: its number, or a section's numbers node by node.
  std::map<std::string, std::vector<double>> values;
  // CAPACITY_SECTION and each VEHICLES_..._SECTION, vehicle by vehicle.
  std::map<std::string, std::vector<VehicleRow>> vehicle_rows;

  bool Has(const std::string& keyword) const {
    return values.contains(keyword) || vehicle_rows.contains(keyword);
  }
  // 0 if the file lacks the keyword.
  double Value(const std::string& keyword, int index = 0) const {
    return values.contains(keyword) ? values.at(keyword)[index] : 0;
  }
};

// The values of TYPE that a problem reads, and its keywords beyond those of the
// travel. Any other is refused.
struct Dialect {
  std::vector<std::string> types = {"TSP", "ATSP"};
  std::vector<std::string> required;
  std::vector<std::string> optional;
  bool several_depots = false;
};

bool LooksLikeTsplib(const Source& source);

// Reads a TSPLIB file (Reinelt, TSPLIB 95) or one of its offshoots, with its
// own rounding.
absl::StatusOr<Tsplib> ReadTsplib(const Source& source,
                                  const Dialect& dialect = {});

// The size of the file's fleet. One that states none has as many vehicles as
// are needed: by load, twice the fewest possible are always enough, while
// limits on time may need one for each customer.
int CountVehicles(const Tsplib& file);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_TSPLIB_H_
