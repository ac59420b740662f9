#include "client/dashboard/http_server.h"

#include <sys/socket.h>

#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace rondo::dashboard {
namespace {

constexpr std::chrono::seconds kLongestPause = std::chrono::minutes(10);
constexpr std::chrono::seconds kTimeToRead{5};

// The library would answer a browser in Brotli at its slowest setting, which
// takes many times longer than it saves, and it has no switch for that.
void ForgoCompression(httplib::Request& request) {
  request.headers.erase("Accept-Encoding");
}

}  // namespace

HttpServer::HttpServer(int threads) {
  new_task_queue = [threads] { return new httplib::ThreadPool(threads); };
  set_write_timeout(kLongestPause.count());
  // The library's default would share the port with another dashboard.
  set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  });
}

std::optional<int> HttpServer::Bind(const std::string& host, int port) {
  if (port == 0) {
    port = bind_to_any_port(host);
  } else if (!bind_to_port(host, port)) {
    return std::nullopt;
  }
  if (port < 0) return std::nullopt;
  // The library was compiled with a backlog of 5. Listening again lengthens it.
  ::listen(svr_sock_, SOMAXCONN);
  return port;
}

void HttpServer::Run(const std::stop_token& closing) {
  std::jthread timer;
  const std::stop_callback close(closing, [&] {
    stop();
    timer = std::jthread([this](const std::stop_token& all_were_read) {
      std::mutex mutex;
      std::unique_lock lock(mutex);
      std::condition_variable_any().wait_for(lock, all_were_read, kTimeToRead,
                                             [] { return false; });
      hang_up_.request_stop();
    });
  });
  if (!closing.stop_requested()) listen_after_bind();
}

// One request a connection: a body that was refused unread must not be taken
// for the next request.
bool HttpServer::process_and_close_socket(socket_t socket) {
  const auto hang_up = [socket] { shutdown(socket, SHUT_RDWR); };
  const auto answer = [this](httplib::Stream& stream) {
    bool closed = false;
    return process_request(stream, /*close_connection=*/true, closed,
                           ForgoCompression);
  };
  bool answered = false;
  try {
    const std::stop_callback on_hang_up(hang_up_.get_token(), hang_up);
    // Despite its name, this only makes a stream of the socket.
    answered = httplib::detail::process_client_socket(
        socket, read_timeout_sec_, read_timeout_usec_, write_timeout_sec_,
        write_timeout_usec_, answer);
  } catch (const std::exception&) {
    answered = false;  // The reply has begun, so it can only be cut off.
  }
  hang_up();
  httplib::detail::close_socket(socket);
  return answered;
}

}  // namespace rondo::dashboard
