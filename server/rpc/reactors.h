#ifndef RONDO_SERVER_RPC_REACTORS_H_
#define RONDO_SERVER_RPC_REACTORS_H_

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "grpcpp/server_context.h"
#include "grpcpp/support/server_callback.h"
#include "rondo/v1/solve.pb.h"
#include "server/jobs/job.h"

// The three RPCs, for any problem. gRPC owns the reactors that they return.

namespace rondo::server {

struct Call {
  Backend& backend;
  const std::string& problem;
  grpc::CallbackServerContext& context;
  size_t request_bytes;
};

using ReadTask = std::function<absl::StatusOr<Task>()>;

grpc::ServerUnaryReactor* ReactToSolve(const Call& call, const ReadTask& read,
                                       v1::SolveResponse& response);

grpc::ServerWriteReactor<v1::ProgressEvent>* ReactToStream(
    const Call& call, const ReadTask& read);

// Answers on gRPC's own thread, so it never waits behind solves.
grpc::ServerUnaryReactor* ReactToEvaluate(
    const Call& call,
    const std::function<absl::StatusOr<v1::EvaluateResponse>()>& appraise,
    v1::EvaluateResponse& response);

}  // namespace rondo::server

#endif  // RONDO_SERVER_RPC_REACTORS_H_
