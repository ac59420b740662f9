#ifndef RONDO_CLIENT_WATCHDOG_H_
#define RONDO_CLIENT_WATCHDOG_H_

#include <chrono>
#include <memory>
#include <optional>
#include <utility>

#include "grpcpp/channel.h"
#include "grpcpp/client_context.h"
#include "grpcpp/completion_queue.h"

namespace rondo::client {

inline constexpr const char* kHealthCheck = "/grpc.health.v1.Health/Check";

// Ends a call whose server has frozen, which its connection does not show. A
// call may also be silent because the server is at work, or a large message is
// on its way. So after a silence the watchdog sends a health check, and only a
// server that does not answer that either is lost.
class Watchdog {
 public:
  using Seconds = std::chrono::duration<double>;

  struct Terms {
    // Another server is at hand, so this one must show life soon.
    bool hasty = false;
    // Whether the server sends heartbeats on this call.
    bool heartbeats = false;
    size_t request_bytes = 0;
  };

  Watchdog(std::shared_ptr<grpc::Channel> channel, grpc::ClientContext& call,
           grpc::CompletionQueue& queue, Terms terms)
      : channel_(std::move(channel)),
        call_(call),
        queue_(queue),
        terms_(terms) {}

  // Waits for the one operation that the call has on the queue, and returns
  // whether it succeeded.
  bool Await();

  // The server has sent a reply.
  void Hear() { heard_ = true; }

  // Whether the watchdog has cancelled the call.
  bool lost() const { return lost_; }

 private:
  // Sends a health check. If the call's operation ends first, returns whether
  // that succeeded.
  std::optional<bool> Probe(Seconds patience);

  const std::shared_ptr<grpc::Channel> channel_;
  grpc::ClientContext& call_;
  grpc::CompletionQueue& queue_;
  const Terms terms_;
  bool heard_ = false;
  bool answered_probe_ = false;
  bool lost_ = false;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_WATCHDOG_H_
