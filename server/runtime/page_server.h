#ifndef RONDO_SERVER_RUNTIME_PAGE_SERVER_H_
#define RONDO_SERVER_RUNTIME_PAGE_SERVER_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <thread>

#include "absl/status/statusor.h"

struct event_base;  // NOLINT(readability-identifier-naming): libevent's name.
struct evhttp;      // NOLINT(readability-identifier-naming): libevent's name.

namespace rondo::server {

// Serves small pages of plain text over HTTP. One thread watches all the
// connections, so those that are idle or slow take nothing from the others. A
// balancer's checks depend on that.
class PageServer {
 public:
  struct Page {
    int status = 0;
    std::string text;
  };

  // Called on the server's thread for each GET, and must be quick.
  using Pages = std::function<Page(std::string_view path)>;

  // `address` is HOST:PORT, where port 0 takes a free one.
  static absl::StatusOr<std::unique_ptr<PageServer>> Start(
      const std::string& address, Pages pages);
  ~PageServer();

  int port() const { return port_; }

 private:
  explicit PageServer(Pages pages);

  Pages pages_;
  const std::unique_ptr<event_base, void (*)(event_base*)> loop_;
  const std::unique_ptr<evhttp, void (*)(evhttp*)> http_;
  int port_ = 0;
  std::jthread thread_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_PAGE_SERVER_H_
