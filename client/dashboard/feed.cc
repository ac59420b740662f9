#include "client/dashboard/feed.h"

#include <chrono>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/dashboard/page_api.h"
#include "client/formats/json.h"

namespace rondo::dashboard {

Feed::Feed(const client::Client& client,
           std::unique_ptr<google::protobuf::Message> request, bool events,
           const std::stop_token& closing)
    : thread_([this, &client, events,
               request = std::move(request)](const std::stop_token& cancel) {
        // A quick failure can then still set the reply's status.
        const auto quiet_until =
            std::chrono::steady_clock::now() + std::chrono::seconds(1);
        const auto on_event = [&](const v1::ProgressEvent& event) {
          if (events) {
            Put(absl::StrCat(
                    "data: ", client::WriteJson(event, /*indented=*/false),
                    "\n"),
                cancel);
          } else if (event.has_result()) {
            Put(client::WriteJson(event.result(), /*indented=*/false), cancel);
          } else if (std::chrono::steady_clock::now() > quiet_until) {
            Put(" ", cancel);
          }
        };
        const absl::Status status =
            client.Stream(*request, on_event, {.cancel = cancel}).status();
        const std::lock_guard lock(mutex_);
        if (!status.ok() && begun_)
          texts_.push_back(events ? "data: " + ErrorJson(status) + "\n"
                                  : ErrorJson(status));
        end_ = status;
        changed_.notify_all();
      }),
      on_close_(closing, [this] { thread_.request_stop(); }) {}

absl::Status Feed::AwaitStart() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return begun_ || end_; });
  return begun_ ? absl::OkStatus() : end_.value_or(absl::OkStatus());
}

std::string Feed::Next() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !texts_.empty() || end_; });
  if (texts_.empty()) return "";
  std::string text = std::move(texts_.front());
  texts_.pop_front();
  changed_.notify_all();
  return text;
}

// Waiting here holds up the gRPC stream, whose server then keeps only the
// newest incumbent.
void Feed::Put(std::string text, const std::stop_token& cancel) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, cancel, [&] { return texts_.size() < 2; });
  texts_.push_back(std::move(text));
  begun_ = true;
  changed_.notify_all();
}

}  // namespace rondo::dashboard
