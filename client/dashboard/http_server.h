#ifndef RONDO_CLIENT_DASHBOARD_HTTP_SERVER_H_
#define RONDO_CLIENT_DASHBOARD_HTTP_SERVER_H_

#include <httplib.h>

#include <optional>
#include <stop_token>
#include <string>

namespace rondo::dashboard {

// cpp-httplib's server, with connections handled as a gateway needs them: many
// may come at once, and a reader may pause.
class HttpServer : public httplib::Server {
 public:
  explicit HttpServer(int threads);

  // Returns the port, which matters if `port` is 0.
  std::optional<int> Bind(const std::string& host, int port);

  // Serves until `closing`. Replies that are under way then get a moment to be
  // read.
  void Run(const std::stop_token& closing);

 private:
  bool process_and_close_socket(socket_t socket) override;

  std::stop_source hang_up_;
};

}  // namespace rondo::dashboard

#endif  // RONDO_CLIENT_DASHBOARD_HTTP_SERVER_H_
