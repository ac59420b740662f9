#ifndef RONDO_SERVER_RPC_WIRE_H_
#define RONDO_SERVER_RPC_WIRE_H_

#include "absl/status/status.h"
#include "google/protobuf/message.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/status.h"
#include "server/runtime/memory_pool.h"

// The services take and give bytes. gRPC would parse a request on one of the
// few threads that all calls share, whatever memory that takes, and would
// answer a malformed one with an empty UNIMPLEMENTED.

namespace rondo::server {

// Claims the memory of `request` from `lease`, fills it, and frees `bytes`.
absl::Status Parse(grpc::ByteBuffer& bytes, MemoryPool::Lease& lease,
                   google::protobuf::Message& request);

absl::Status Encode(const google::protobuf::Message& reply,
                    grpc::ByteBuffer& bytes);

// Payloads become the details of a google.rpc.Status.
grpc::Status ToGrpc(const absl::Status& status);

}  // namespace rondo::server

#endif  // RONDO_SERVER_RPC_WIRE_H_
