#ifndef RONDO_CLIENT_EXCHANGE_H_
#define RONDO_CLIENT_EXCHANGE_H_

#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "client/client.h"

namespace rondo::client {

// The path of the RPC `name` that takes `request`.
absl::StatusOr<std::string> MethodPath(const google::protobuf::Message& request,
                                       const std::string& name);

// One server's turn at a call.
struct Turn {
  const std::shared_ptr<grpc::Channel>& channel;
  const std::string& token;
  bool hasty =
      false;  // Whether to pass the server over if it is slow to answer.
};

// One call to one server. On the wire a unary call is a stream of one reply, so
// this serves every RPC. Each reply is read into `reply`. UNAVAILABLE if the
// server freezes.
absl::Status Exchange(const Turn& turn, const std::string& path,
                      const google::protobuf::Message& request,
                      const CallOptions& options,
                      google::protobuf::Message& reply,
                      const std::function<void()>& on_reply);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_EXCHANGE_H_
