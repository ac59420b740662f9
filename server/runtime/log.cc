#include "server/runtime/log.h"

#include <array>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "google/protobuf/stubs/logging.h"
#include "grpc/support/log.h"
#include "server/runtime/utf8.h"
#include "spdlog/logger.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace rondo::server {
namespace {

std::string InJson(const std::string& text) {
  const unsigned char last_plain = IsUtf8(text) ? 0xff : 0x7f;
  std::string quoted = "\"";
  for (const unsigned char byte : text) {
    const bool plain =
        byte >= ' ' && byte <= last_plain && byte != '"' && byte != '\\';
    quoted += plain ? std::string(1, static_cast<char>(byte))
                    : absl::StrFormat("\\u%04x", byte);
  }
  return quoted + '"';
}

}  // namespace

Log::Log(LogFormat format)
    : format_(format),
      logger_(std::make_shared<spdlog::logger>(
          "rondo", std::make_shared<spdlog::sinks::stderr_sink_mt>())) {
  logger_->set_pattern(
      format == LogFormat::kJson
          ? R"({"time":"%Y-%m-%dT%T.%eZ","level":"%l","message":%v})"
          : "%Y-%m-%dT%T.%eZ %l %v",
      spdlog::pattern_time_type::utc);
}

void Log::Write(Level level, const std::string& message,
                std::initializer_list<Field> fields) const {
  constexpr std::array kLevels = {spdlog::level::info, spdlog::level::warn,
                                  spdlog::level::err};
  if (format_ == LogFormat::kNone) return;
  const bool json = format_ == LogFormat::kJson;
  std::string line = json ? InJson(message) : message;
  for (const auto& [name, value] : fields) {
    absl::StrAppend(&line, json ? ",\"" : " ", name, json ? "\":" : "=");
    if (const auto* text = std::get_if<std::string>(&value)) {
      line += json ? InJson(*text) : *text;
    } else {
      absl::StrAppend(&line, std::get<double>(value));
    }
  }
  logger_->log(kLevels[static_cast<size_t>(level)],
               spdlog::string_view_t(line));
}

void Log::CaptureLibraries(LogFormat format) {
  // Never destroyed, because the libraries' threads outlive main().
  static const Log* const kLog = new Log(format);
  gpr_set_log_function([](gpr_log_func_args* line) {
    kLog->Write(line->severity == GPR_LOG_SEVERITY_ERROR ? Level::kWarning
                                                         : Level::kInfo,
                line->message, {{"library", "grpc"}});
  });
  google::protobuf::SetLogHandler([](google::protobuf::LogLevel /*level*/,
                                     const char* /*file*/, int /*line*/,
                                     const std::string& message) {
    kLog->Write(Level::kWarning, message, {{"library", "protobuf"}});
  });
}

}  // namespace rondo::server
