#ifndef RONDO_SERVER_RUNTIME_LOG_H_
#define RONDO_SERVER_RUNTIME_LOG_H_

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "server/runtime/config.h"

namespace spdlog {
class logger;  // NOLINT(readability-identifier-naming): spdlog's name.
}  // namespace spdlog

namespace rondo::server {

// Lines on standard error. Thread-safe. Nothing of a request's content may go
// into one.
class Log {
 public:
  enum class Level : uint8_t { kInfo, kWarning, kError };
  using Field = std::pair<const char*, std::variant<std::string, double>>;

  explicit Log(LogFormat format);

  void Write(Level level, const std::string& message,
             std::initializer_list<Field> fields = {}) const;

  // From now on, what gRPC and Protobuf have to say goes through a log of this
  // format. They would write to standard error in formats of their own.
  static void CaptureLibraries(LogFormat format);

 private:
  LogFormat format_;
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_LOG_H_
