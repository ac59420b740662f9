#include "server/runtime/page_server.h"

#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/thread.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <cstdint>
#include <exception>
#include <mutex>
#include <new>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace rondo::server {
namespace {

constexpr int kLongestIdleSeconds = 30;
constexpr int kMostRequestBytes = 16 << 10;

template <typename Object>
Object* Allocated(Object* object) {
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

event_base* NewLoop() {
  static std::once_flag set_up;
  std::call_once(set_up, [] {
    // Another thread ends the loop.
    evthread_use_pthreads();
    // The library would write past the log, in a format of its own.
    event_set_log_callback([](int /*severity*/, const char* /*message*/) {});
  });
  return event_base_new();
}

void SendPage(evhttp_request* request, void* pages) try {
  const char* const path =
      evhttp_uri_get_path(evhttp_request_get_evhttp_uri(request));
  const PageServer::Page page =
      (*static_cast<PageServer::Pages*>(pages))(path == nullptr ? "" : path);
  evhttp_add_header(evhttp_request_get_output_headers(request), "Content-Type",
                    "text/plain; charset=utf-8");
  if (evhttp_request_get_command(request) != EVHTTP_REQ_HEAD) {
    evbuffer_add(evhttp_request_get_output_buffer(request), page.text.data(),
                 page.text.size());
  }
  evhttp_send_reply(request, page.status, /*reason=*/nullptr,
                    /*databuf=*/nullptr);
} catch (const std::exception&) {
  evhttp_send_error(request, HTTP_INTERNAL, /*reason=*/nullptr);
}

int PortOf(int socket) {
  // An address of either version of IP fits, and has its port in this place.
  sockaddr_in6 address{};
  socklen_t size = sizeof(address);
  getsockname(socket, reinterpret_cast<sockaddr*>(&address), &size);
  return ntohs(address.sin6_port);
}

}  // namespace

PageServer::PageServer(Pages pages)
    : pages_(std::move(pages)),
      loop_(Allocated(NewLoop()), event_base_free),
      http_(Allocated(evhttp_new(loop_.get())), evhttp_free) {
  evhttp_set_timeout(http_.get(), kLongestIdleSeconds);
  evhttp_set_max_headers_size(http_.get(), kMostRequestBytes);
  evhttp_set_max_body_size(http_.get(), kMostRequestBytes);
  evhttp_set_allowed_methods(http_.get(), EVHTTP_REQ_GET | EVHTTP_REQ_HEAD);
  evhttp_set_gencb(http_.get(), SendPage, &pages_);
}

PageServer::~PageServer() { event_base_loopexit(loop_.get(), /*tv=*/nullptr); }

absl::StatusOr<std::unique_ptr<PageServer>> PageServer::Start(
    const std::string& address, Pages pages) {
  std::unique_ptr<PageServer> server(new PageServer(std::move(pages)));
  const size_t colon = address.rfind(':');
  const std::string host =
      absl::StrReplaceAll(address.substr(0, colon),
                          {{"[", ""}, {"]", ""}, {"localhost", "127.0.0.1"}});
  int port = 0;
  evhttp_bound_socket* const bound =
      absl::SimpleAtoi(address.substr(colon + 1), &port)
          ? evhttp_bind_socket_with_handle(server->http_.get(), host.c_str(),
                                           static_cast<uint16_t>(port))
          : nullptr;
  if (bound == nullptr) {
    return absl::UnavailableError(absl::StrCat(
        "cannot serve metrics on ", address, ": in use, or not HOST:PORT"));
  }
  const int socket = evhttp_bound_socket_get_fd(bound);
  listen(socket, SOMAXCONN);  // Lengthens the library's backlog.
  server->port_ = PortOf(socket);
  server->thread_ = std::jthread(event_base_dispatch, server->loop_.get());
  return server;
}

}  // namespace rondo::server
