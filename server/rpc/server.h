#ifndef RONDO_SERVER_RPC_SERVER_H_
#define RONDO_SERVER_RPC_SERVER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/runtime/config.h"
#include "solvers/core/clock.h"

namespace grpc {
class Channel;
}

namespace rondo::server {

// The whole service. Destroying it cancels its calls and waits for their jobs.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(const Config& config);
  ~Server();

  // Takes no more calls, and turns the queued ones away. Running jobs get
  // `grace` to finish, and then answer with the best that they have.
  void Drain(Seconds grace);

  // 0 where it does not listen.
  int port() const;
  int metrics_port() const;

  // Reaches this server without a socket.
  std::shared_ptr<grpc::Channel> InProcessChannel() const;

 private:
  struct Parts;

  explicit Server(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RPC_SERVER_H_
