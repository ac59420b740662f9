#ifndef RONDO_SERVER_SERVER_H_
#define RONDO_SERVER_SERVER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"

namespace grpc {
class Channel;
}

namespace rondo::server {

// The cores that this process may run on.
int AvailableCores();

struct Config {
  // HOST:PORT, where port 0 takes a free one. Empty: do not listen.
  std::string listen;
  std::string metrics_listen;
  // Whether to start, with a warning, if the metrics address is taken: a
  // second server on one machine should not fail over a default.
  bool metrics_optional = false;
  int workers = AvailableCores();
  int queue = 256;
  // A matrix of 5,792 locations.
  int max_message_bytes = 256 << 20;
  // One line a job, on standard error.
  bool log = false;
};

// The whole service. Destroying it cancels its calls and waits for their jobs.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(const Config& config);
  ~Server();

  // 0 where it does not listen.
  int port() const;
  int metrics_port() const;

  // Reaches this server without a socket.
  std::shared_ptr<grpc::Channel> InProcessChannel() const;

 private:
  struct Parts;

  explicit Server(const Config& config);

  std::unique_ptr<Parts> parts_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_SERVER_H_
