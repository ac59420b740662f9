#ifndef RONDO_CLIENT_RELAY_H_
#define RONDO_CLIENT_RELAY_H_

#include <chrono>
#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "client/client.h"

namespace rondo::client {

// One solve across several calls: it keeps the best answer, and makes the
// request with which the next server goes on from there.
class Relay {
 public:
  using Clock = std::chrono::steady_clock;

  Relay(const google::protobuf::Message& request,
        const Client::OnEvent& on_event)
      : request_(request), on_event_(on_event) {}

  // For the next call; null if the limits are used up.
  const google::protobuf::Message* NextRequest();

  void Hear(v1::ProgressEvent& event);

  // Whether a server has seen the job through.
  bool finished() const { return finished_; }

  // `status` is that of the last call. Passes the result to `on_event` too.
  absl::StatusOr<v1::SolveResponse> Conclude(const absl::Status& status,
                                             const CallOptions& options);

 private:
  const google::protobuf::Message& request_;
  const Client::OnEvent& on_event_;
  std::unique_ptr<google::protobuf::Message> continued_;
  std::optional<v1::SolveResponse> best_;
  bool finished_ = false;

  // Of this call, and of those before it.
  std::optional<Clock::time_point> started_;
  // The wait for a server that has frozen since then is no time of the search.
  Clock::time_point last_heard_;
  int64_t iterations_ = 0;
  Clock::duration earlier_time_{0};
  int64_t earlier_iterations_ = 0;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_RELAY_H_
