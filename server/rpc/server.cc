#include "server/rpc/server.h"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "google/rpc/error_details.pb.h"
#include "grpc/health/v1/health.pb.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/security/server_credentials.h"
#include "grpcpp/server.h"
#include "grpcpp/server_builder.h"
#include "server/rpc/services.h"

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

bool IsOpenToAll(const Config& config) {
  const std::string& address = config.listen;
  const bool loopback = address.empty() || address.starts_with("127.") ||
                        address.starts_with("[::1]:") ||
                        address.starts_with("localhost:");
  return !loopback && config.credentials.certificate.empty() &&
         config.credentials.tokens.empty();
}

void Configure(const Config& config, grpc::ServerBuilder& builder) {
  builder.SetMaxReceiveMessageSize(static_cast<int>(
      std::min<double>(config.capacity.message_bytes, INT32_MAX)));
  // Otherwise a second server on the same port would silently share it.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // A Solve is silent for its whole time limit; let clients keep it alive.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS,
      kShortestPingIntervalMs);
}

}  // namespace

struct Server::Parts {
  Parts(const Config& config, Tokens tokens,
        const std::vector<RouterAddress>& routers)
      : backend(config, std::move(tokens), routers),
        services(MakeServices(backend)) {}

  Backend backend;
  std::vector<NamedService> services;
  std::unique_ptr<grpc::Server> grpc;
  int port = 0;
  int metrics_port = 0;
};

Server::Server(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const Config& config) {
  for (const std::string& address : {config.listen, config.metrics_listen}) {
    if (absl::Status valid = CheckAddress(address); !valid.ok()) return valid;
  }
  const auto credentials = MakeCredentials(config.credentials);
  if (!credentials.ok()) return credentials.status();
  absl::StatusOr<Tokens> tokens = Tokens::Load(config.credentials.tokens);
  if (!tokens.ok()) return tokens.status();
  const auto routers = ReadRouterAddresses(config.routers.addresses);
  if (!routers.ok()) return routers.status();

  static std::once_flag plugins;
  std::call_once(plugins, [] {
    grpc::EnableDefaultHealthCheckService(true);
    grpc::reflection::InitProtoReflectionServerBuilderPlugin();
    // Reflection offers the descriptors that are linked into the program.
    google::protobuf::LinkMessageReflection<google::rpc::BadRequest>();
    google::protobuf::LinkMessageReflection<
        grpc::health::v1::HealthCheckRequest>();
  });
  std::unique_ptr<Server> server(new Server(
      std::make_unique<Parts>(config, *std::move(tokens), *routers)));
  Parts& parts = *server->parts_;
  grpc::ServerBuilder builder;
  Configure(config, builder);
  if (!config.listen.empty()) {
    builder.AddListeningPort(config.listen, *credentials, &parts.port);
  }
  for (const NamedService& named : parts.services) {
    builder.RegisterService(named.service.get());
  }
  parts.grpc = builder.BuildAndStart();
  if (!parts.grpc) {
    return absl::UnavailableError(
        absl::StrCat("cannot listen on ", config.listen,
                     ": in use, or not an address of this machine",
                     config.credentials.key.empty()
                         ? ""
                         : ", or the key does not fit the certificate"));
  }
  for (const NamedService& named : parts.services) {
    parts.grpc->GetHealthCheckService()->SetServingStatus(named.name, true);
  }
  if (!config.metrics_listen.empty()) {
    const auto port = parts.backend.metrics.Expose(config.metrics_listen);
    if (port.ok()) {
      parts.metrics_port = *port;
    } else if (config.metrics_optional) {
      parts.backend.log.Write(
          Log::Level::kWarning,
          absl::StrCat(port.status().message(),
                       "; set --metrics-listen to have them"));
    } else {
      return port.status();
    }
  }
  if (IsOpenToAll(config)) {
    parts.backend.log.Write(
        Log::Level::kWarning,
        "anyone who can reach " + config.listen +
            " may call: there is no TLS and there are no tokens");
  }
  return server;
}

void Server::Drain(Seconds grace) {
  constexpr std::chrono::seconds kTimeToRead{5};
  Backend& backend = parts_->backend;
  parts_->grpc->GetHealthCheckService()->Shutdown();
  backend.draining.request_stop();
  const Instant end = Now() + grace;
  backend.AwaitIdle(end);
  backend.stopping.request_stop();
  parts_->grpc->Shutdown(std::chrono::system_clock::now() + kTimeToRead);
}

Server::~Server() {
  if (parts_->grpc) parts_->grpc->Shutdown(std::chrono::system_clock::now());
  parts_->backend.Close();
}

int Server::port() const { return parts_->port; }

int Server::metrics_port() const { return parts_->metrics_port; }

std::shared_ptr<grpc::Channel> Server::InProcessChannel() const {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  return parts_->grpc->InProcessChannel(arguments);
}

}  // namespace rondo::server
