#ifndef RONDO_CLIENT_DASHBOARD_FEED_H_
#define RONDO_CLIENT_DASHBOARD_FEED_H_

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "client/client.h"

namespace rondo::dashboard {

// One solve as the text of an HTTP reply: server-sent events, or else the
// result alone. A reader that pauses finds only the newest event of each kind.
// Destroying it cancels the job.
class Feed {
 public:
  Feed(const client::Client& client,
       std::unique_ptr<google::protobuf::Message> request, bool events,
       const std::stop_token& closing);

  // An error if the solve fails before there is anything to send.
  absl::Status AwaitStart();

  // Waits for more text. Empty at the end.
  std::string Next();

 private:
  void Follow(const client::Client& client,
              const google::protobuf::Message& request,
              const std::stop_token& cancel);
  void Put(v1::ProgressEvent event);

  const bool events_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<v1::ProgressEvent> unsent_;
  std::optional<absl::Status> end_;
  bool begun_ = false;
  std::jthread thread_;
  std::stop_callback<std::function<void()>> on_close_;
};

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_FEED_H_
