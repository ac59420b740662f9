#ifndef RONDO_SERVER_REQUESTS_RESPONSE_WRITER_H_
#define RONDO_SERVER_REQUESTS_RESPONSE_WRITER_H_

#include "google/protobuf/duration.pb.h"
#include "rondo/v1/solve.pb.h"
#include "server/requests/catalogue.h"
#include "solvers/core/run.h"

namespace rondo::server {

v1::Violation WriteViolation(const Violation& violation,
                             const Catalogue& catalogue);

v1::Plan WritePlan(const Evaluation& evaluation, const Catalogue& catalogue);

v1::SolveResponse WriteResponse(const Outcome& outcome, Seconds queued,
                                const Catalogue& catalogue);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_RESPONSE_WRITER_H_
