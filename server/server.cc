#include "server/server.h"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/security/server_credentials.h"
#include "grpcpp/server.h"
#include "grpcpp/server_builder.h"
#include "server/services.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace rondo::server {
namespace {

constexpr int kShortestPingIntervalMs = 5000;

// gRPC would take a missing port as 443, and one that is too large modulo 2^16.
absl::Status CheckAddress(const std::string& address) {
  const size_t colon = address.rfind(':');
  int port = -1;
  if (address.empty() || (colon != std::string::npos && colon > 0 &&
                          absl::SimpleAtoi(address.substr(colon + 1), &port) &&
                          port >= 0 && port <= 65535)) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(
      absl::StrCat("\"", address, "\" is not HOST:PORT"));
}

void Configure(const Config& config, grpc::ServerBuilder& builder) {
  builder.SetMaxReceiveMessageSize(config.max_message_bytes);
  // Otherwise a second server on the same port would silently share it.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // A Solve is silent for its whole time limit; let clients keep it alive.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS,
      kShortestPingIntervalMs);
}

}  // namespace

int AvailableCores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) == 0) {
    return CPU_COUNT(&cores);
  }
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

struct Server::Parts {
  explicit Parts(const Config& config)
      : log("rondo", std::make_shared<spdlog::sinks::stderr_sink_mt>()),
        queue(config.workers, config.queue),
        metrics(queue),
        services(MakeServices({queue, ticker, metrics, log})) {
    log.set_level(config.log ? spdlog::level::info : spdlog::level::off);
  }

  spdlog::logger log;
  JobQueue queue;
  Metrics metrics;
  Ticker ticker;
  std::vector<NamedService> services;
  std::unique_ptr<grpc::Server> grpc;
  int port = 0;
  int metrics_port = 0;
};

Server::Server(const Config& config)
    : parts_(std::make_unique<Parts>(config)) {}

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const Config& config) {
  for (const std::string& address : {config.listen, config.metrics_listen}) {
    if (absl::Status valid = CheckAddress(address); !valid.ok()) return valid;
  }
  static std::once_flag plugins;
  std::call_once(plugins, [] {
    grpc::EnableDefaultHealthCheckService(true);
    grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  });
  std::unique_ptr<Server> server(new Server(config));
  Parts& parts = *server->parts_;
  grpc::ServerBuilder builder;
  Configure(config, builder);
  if (!config.listen.empty()) {
    builder.AddListeningPort(config.listen, grpc::InsecureServerCredentials(),
                             &parts.port);
  }
  for (const NamedService& named : parts.services) {
    builder.RegisterService(named.service.get());
  }
  parts.grpc = builder.BuildAndStart();
  if (!parts.grpc) {
    return absl::UnavailableError(
        absl::StrCat("cannot listen on ", config.listen,
                     ": in use, or not an address of this machine"));
  }
  for (const NamedService& named : parts.services) {
    parts.grpc->GetHealthCheckService()->SetServingStatus(named.name, true);
  }
  if (!config.metrics_listen.empty()) {
    const auto port = parts.metrics.Expose(config.metrics_listen);
    if (port.ok()) {
      parts.metrics_port = *port;
    } else if (config.metrics_optional) {
      parts.log.warn("{}; set --metrics-listen to have them",
                     std::string(port.status().message()));
    } else {
      return port.status();
    }
  }
  return server;
}

Server::~Server() {
  if (parts_->grpc) parts_->grpc->Shutdown(std::chrono::system_clock::now());
  // A job may outlive its call by a moment, and reports to the metrics.
  parts_->queue.Close();
}

int Server::port() const { return parts_->port; }

int Server::metrics_port() const { return parts_->metrics_port; }

std::shared_ptr<grpc::Channel> Server::InProcessChannel() const {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  return parts_->grpc->InProcessChannel(arguments);
}

}  // namespace rondo::server
