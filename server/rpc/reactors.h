#ifndef RONDO_SERVER_RPC_REACTORS_H_
#define RONDO_SERVER_RPC_REACTORS_H_

#include <string>

#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/server_callback.h"
#include "server/jobs/appraisal.h"
#include "server/jobs/job.h"

// The three RPCs, for any problem. gRPC owns the reactors that they return.
// They return at once: `read` and all other work run on the backend's threads.

namespace rondo::server {

struct Call {
  Backend& backend;
  const std::string& problem;
  grpc::CallbackServerContext& context;
  size_t request_bytes;
};

grpc::ServerUnaryReactor* ReactToSolve(const Call& call, const Job::Read& read,
                                       grpc::ByteBuffer& response);

grpc::ServerWriteReactor<grpc::ByteBuffer>* ReactToStream(
    const Call& call, const Job::Read& read);

grpc::ServerUnaryReactor* ReactToEvaluate(const Call& call,
                                          const Appraisal::Read& read,
                                          grpc::ByteBuffer& response);

}  // namespace rondo::server

#endif  // RONDO_SERVER_RPC_REACTORS_H_
