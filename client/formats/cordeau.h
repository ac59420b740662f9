#ifndef RONDO_CLIENT_FORMATS_CORDEAU_H_
#define RONDO_CLIENT_FORMATS_CORDEAU_H_

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "rondo/v1/periodic.pb.h"

namespace rondo::client {

bool LooksLikeCordeau(const Source& source);

// Type 1 of Cordeau, Gendreau and Laporte (1997), the periodic problem. The
// masks give the patterns, day 1 in the highest bit; distances are not rounded.
absl::Status ReadCordeau(const Source& source, v1::PeriodicProblem& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_CORDEAU_H_
