#ifndef RONDO_CLIENT_FORMATS_VRPLIB_H_
#define RONDO_CLIENT_FORMATS_VRPLIB_H_

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {

// Reads a TSPLIB file, or a VRPLIB file in the dialect of PyVRP, as a fleet's
// day. A stop is named by its node's number, and a depot's window is the shift
// of its vehicles. The files do not state how EUC_2D is rounded, so it is
// rounded as the published values for their TYPE are.
absl::Status ReadVrplibFleet(const Source& source,
                             v1::DispatchProblem& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_VRPLIB_H_
