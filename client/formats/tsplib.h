#ifndef RONDO_CLIENT_FORMATS_TSPLIB_H_
#define RONDO_CLIENT_FORMATS_TSPLIB_H_

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "rondo/v1/travel.pb.h"

namespace rondo::client {

// Node k of the file is location k - 1.
struct Tsplib {
  int dimension = 0;
  v1::Travel travel;
};

bool LooksLikeTsplib(const Source& source);

// Reads a TSP or ATSP file (Reinelt, TSPLIB 95), with its own rounding.
absl::StatusOr<Tsplib> ReadTsplib(const Source& source);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_TSPLIB_H_
