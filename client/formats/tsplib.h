#ifndef RONDO_CLIENT_FORMATS_TSPLIB_H_
#define RONDO_CLIENT_FORMATS_TSPLIB_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {

// Node k of the file is location k - 1.
struct Tsplib {
  int dimension = 0;
  v1::Travel travel;
  int depot = 0;
  // By keyword: its number, or a section's numbers node by node.
  std::map<std::string, std::vector<double>> values;

  bool Has(const std::string& keyword) const {
    return values.contains(keyword);
  }
  // 0 if the file lacks the keyword.
  double Value(const std::string& keyword, int index = 0) const {
    return Has(keyword) ? values.at(keyword)[index] : 0;
  }
};

// The values of TYPE that a problem reads, and its keywords beyond those of the
// travel. Any other is refused.
struct Dialect {
  std::vector<std::string> types = {"TSP", "ATSP"};
  std::vector<std::string> required;
  std::vector<std::string> optional;
};

bool LooksLikeTsplib(const Source& source);

// Reads a TSPLIB file (Reinelt, TSPLIB 95) or one of its offshoots, with its
// own rounding.
absl::StatusOr<Tsplib> ReadTsplib(const Source& source,
                                  const Dialect& dialect = {});

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_TSPLIB_H_
