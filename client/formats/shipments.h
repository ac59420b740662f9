#ifndef RONDO_CLIENT_FORMATS_SHIPMENTS_H_
#define RONDO_CLIENT_FORMATS_SHIPMENTS_H_

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "rondo/v1/dispatch.pb.h"

// The two formats for pickup and delivery with time windows. A call is named by
// its node's number, and a shipment by both, as in "3-75". Their benchmarks
// rank the fewest vehicles first, so each vehicle has a fixed cost of
// 1,000,000.

namespace rondo::client {

bool LooksLikeLiLim(const Source& source);

// Li and Lim (2001). Distances are not rounded.
absl::Status ReadLiLim(const Source& source, v1::DispatchProblem& problem);

bool LooksLikeSartori(const Source& source);

// Sartori and Buriol (2020). There is a vehicle for each shipment.
absl::Status ReadSartori(const Source& source, v1::DispatchProblem& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_SHIPMENTS_H_
