#include "client/client.h"

#include <array>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "client/exchange.h"
#include "client/relay.h"
#include "client/watchdog.h"
#include "google/protobuf/wrappers.pb.h"
#include "grpcpp/grpcpp.h"
#include "rondo/wire/rpc_status.pb.h"

namespace rondo::client {
namespace {

using google::protobuf::Message;
using namespace std::chrono_literals;

constexpr const char* kBadRequestUrl =
    "type.googleapis.com/google.rpc.BadRequest";
constexpr const char* kErrorInfoUrl =
    "type.googleapis.com/google.rpc.ErrorInfo";
constexpr int kKeepaliveMs = 20'000;

// Before each round over the servers. A balancer needs a moment to notice that
// one of its own has gone.
constexpr std::array kPauses = {0ms, 150ms, 350ms, 700ms};

// Calls `attempt(turn)` for the servers in turn, while each is down or full.
// A round in which one was full, or had tried its router in vain, is the last.
// The first round waits for no slow server but the last.
template <typename Attempt>
absl::Status TryInTurn(
    const std::vector<std::shared_ptr<grpc::Channel>>& channels,
    const std::string& token, const CallOptions& options,
    const Attempt& attempt) {
  absl::Status status = absl::UnavailableError("no server was given");
  for (const auto pause : kPauses) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    if (pause > 0ms)
      std::condition_variable_any().wait_for(lock, options.cancel, pause,
                                             [] { return false; });
    absl::Status refusal;
    for (const auto& channel : channels) {
      status = attempt(
          {channel, token, pause == 0ms && &channel != &channels.back()});
      if (absl::IsResourceExhausted(status) || IsRouterFailure(status))
        refusal = status;
      if (!absl::IsUnavailable(status) && !absl::IsResourceExhausted(status))
        return status;
    }
    if (!refusal.ok()) return refusal;
  }
  return status;
}

}  // namespace

Client Client::Connect(const std::vector<std::string>& servers,
                       const Access& access) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, kKeepaliveMs);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 1000);
  const bool tls =
      access.tls || !access.ca.empty() || !access.certificate.empty();
  const auto credentials =
      tls ? grpc::SslCredentials({access.ca, access.key, access.certificate})
          : grpc::InsecureChannelCredentials();
  std::vector<std::shared_ptr<grpc::Channel>> channels;
  channels.reserve(servers.size());
  for (const std::string& server : servers)
    channels.push_back(
        grpc::CreateCustomChannel(server, credentials, arguments));
  return Client(std::move(channels), access.token);
}

Client::Client(std::vector<std::shared_ptr<grpc::Channel>> channels,
               std::string token)
    : channels_(std::move(channels)), token_(std::move(token)) {}

absl::Status Client::CallUnary(const absl::StatusOr<std::string>& path,
                               const Message& request,
                               const CallOptions& options,
                               Message& reply) const {
  if (!path.ok()) return path.status();
  return TryInTurn(channels_, token_, options, [&](const Turn& turn) {
    bool answered = false;
    const absl::Status status = Exchange(turn, *path, request, options, reply,
                                         [&] { answered = true; });
    if (answered) return absl::OkStatus();
    return status.ok() ? absl::UnavailableError("the server sent no answer")
                       : status;
  });
}

absl::StatusOr<v1::SolveResponse> Client::Solve(
    const Message& request, const CallOptions& options) const {
  // Only a stream leaves something to go on from.
  if (channels_.size() > 1) return Stream(request, nullptr, options);
  v1::SolveResponse response;
  if (absl::Status status =
          CallUnary(MethodPath(request, "Solve"), request, options, response);
      !status.ok())
    return status;
  return response;
}

absl::StatusOr<v1::EvaluateResponse> Client::Evaluate(
    const Message& request, const CallOptions& options) const {
  v1::EvaluateResponse response;
  if (absl::Status status = CallUnary(MethodPath(request, "Evaluate"), request,
                                      options, response);
      !status.ok())
    return status;
  return response;
}

absl::StatusOr<v1::SolveResponse> Client::Stream(
    const Message& request, const OnEvent& on_event,
    const CallOptions& options) const {
  const absl::StatusOr<std::string> path =
      MethodPath(request, "StreamProgress");
  if (!path.ok()) return path.status();
  Relay relay(request, on_event);
  const absl::Status last =
      TryInTurn(channels_, token_, options, [&](const Turn& turn) {
        const Message* const next = relay.NextRequest();
        if (next == nullptr)
          return absl::AbortedError("its limits were used up");
        v1::ProgressEvent event;
        const absl::Status status = Exchange(turn, *path, *next, options, event,
                                             [&] { relay.Hear(event); });
        if (relay.finished()) return absl::OkStatus();
        return status.ok() ? absl::UnavailableError(
                                 "the server stopped before the job did")
                           : status;
      });
  return relay.Conclude(last, options);
}

absl::Status Client::CheckHealth(const CallOptions& options) const {
  // On the wire, the messages of grpc.health.v1 are a string and a number.
  constexpr int kServing = 1;
  absl::Status status = absl::UnavailableError("no server was given");
  for (const auto& channel : channels_) {
    google::protobuf::Int32Value reply;
    status =
        Exchange({channel, token_, &channel != &channels_.back()}, kHealthCheck,
                 google::protobuf::StringValue(), options, reply, [] {});
    if (status.ok() && reply.value() == kServing) break;
    if (status.ok()) status = absl::UnavailableError("NOT_SERVING");
  }
  return status;
}

std::vector<FieldFault> FieldFaults(const absl::Status& status) {
  std::vector<FieldFault> faults;
  const auto payload = status.GetPayload(kBadRequestUrl);
  wire::BadRequest details;
  if (payload && details.ParseFromString(std::string(*payload))) {
    for (const auto& violation : details.field_violations())
      faults.push_back({violation.field(), violation.description()});
  }
  return faults;
}

bool IsRouterFailure(const absl::Status& status) {
  const auto payload = status.GetPayload(kErrorInfoUrl);
  wire::ErrorInfo details;
  return payload && details.ParseFromString(std::string(*payload)) &&
         details.reason() == "ROUTER_FAILED";
}

}  // namespace rondo::client
