#include "server/roads/session.h"

#include <curl/curl.h>

#include <algorithm>
#include <array>
#include <list>
#include <memory>
#include <new>
#include <utility>

#include "absl/strings/str_cat.h"
#include "server/roads/transfer.h"

namespace rondo::server {
namespace {

// A call has up to this many requests open. Calls that use a router together
// share the second number, but each keeps at least one.
constexpr int kMostRequestsOfACall = 4;
constexpr int kSharedRequests = 16;

// Before the second and the third try. A router that is really down is thus
// reported within a second.
constexpr std::array kRetryPauses = {Seconds(0.1), Seconds(0.3)};

// How often the session looks at its deadline and its retries.
constexpr int kPollMilliseconds = 20;

// A query that has no final reply yet.
struct OpenQuery {
  RouterQuery query;
  std::unique_ptr<Transfer> transfer;  // Null while it waits for a try.
  Instant next_try = Now();
  size_t retries = 0;
};

class Session {
 public:
  explicit Session(Router& router) : router_(router) {
    if (!multi_) throw std::bad_alloc();
    ++router_.sessions;
  }
  ~Session() { --router_.sessions; }

  absl::Status Run(const Patience& patience,
                   const std::function<std::optional<RouterQuery>()>& next) {
    const std::stop_callback wake(patience.cancel,
                                  [&] { curl_multi_wakeup(multi_.get()); });
    while (true) {
      Refill(next);
      if (open_.empty()) return absl::OkStatus();
      if (absl::Status status = CheckPatience(patience); !status.ok())
        return status;
      StartThoseDue();
      curl_multi_poll(multi_.get(), nullptr, 0, kPollMilliseconds, nullptr);
      int running = 0;
      if (curl_multi_perform(multi_.get(), &running) != CURLM_OK)
        return absl::InternalError("libcurl failed");
      if (absl::Status status = Collect(); !status.ok()) return status;
    }
  }

 private:
  absl::Status CheckPatience(const Patience& patience) const {
    if (!patience.cancel.stop_requested() && Now() < patience.end)
      return absl::OkStatus();
    const std::string waiting = absl::StrCat(
        " while it waited for the router \"", router_.address.name, "\"");
    return patience.cancel.stop_requested()
               ? absl::CancelledError("the call was stopped" + waiting)
               : absl::DeadlineExceededError("the call's time ran out" +
                                             waiting);
  }

  void Refill(const std::function<std::optional<RouterQuery>()>& next) {
    const int share =
        std::clamp(kSharedRequests / router_.sessions, 1, kMostRequestsOfACall);
    while (std::ssize(open_) < share) {
      std::optional<RouterQuery> query = next();
      if (!query) return;
      open_.push_back({.query = *std::move(query)});
    }
  }

  void StartThoseDue() {
    for (OpenQuery& open : open_) {
      if (open.transfer || Now() < open.next_try) continue;
      open.transfer =
          std::make_unique<Transfer>(multi_.get(), router_, open.query);
    }
  }

  // Deals with each transfer that has ended.
  absl::Status Collect() {
    int left = 0;
    while (const CURLMsg* const news =
               curl_multi_info_read(multi_.get(), &left)) {
      const auto open = std::ranges::find_if(open_, [&](const OpenQuery& any) {
        return any.transfer && any.transfer->Is(news->easy_handle);
      });
      if (absl::Status status = Settle(open, news->data.result); !status.ok())
        return status;
    }
    return absl::OkStatus();
  }

  absl::Status Settle(std::list<OpenQuery>::iterator open, CURLcode result) {
    const std::unique_ptr<Transfer> transfer = std::move(open->transfer);
    const Seconds duration = Now() - open->next_try;
    const auto count = [&](const char* outcome) {
      router_.metrics.CountRouterRequest(router_.address.name, outcome,
                                         duration);
    };
    if (const std::optional<Transfer::Fault> fault = transfer->Judge(result)) {
      count("failed");
      if (!fault->may_pass || open->retries == kRetryPauses.size())
        return router_.Failure(fault->what);
      open->next_try = Now() + kRetryPauses[open->retries++];
      return absl::OkStatus();
    }
    const RouterReply reply(transfer->http_status(), transfer->body());
    absl::Status status = open->query.take(reply);
    if (status.ok()) {
      count(reply.too_big() ? "too_big" : "ok");
    } else {
      count("failed");
    }
    open_.erase(open);
    return status;
  }

  Router& router_;
  const std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi_{
      curl_multi_init(), curl_multi_cleanup};
  std::list<OpenQuery> open_;
};

}  // namespace

absl::Status AskRouter(
    Router& router, const Patience& patience,
    const std::function<std::optional<RouterQuery>()>& next) {
  return Session(router).Run(patience, next);
}

}  // namespace rondo::server
