#include "client/client.h"

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "google/protobuf/descriptor.h"
#include "grpcpp/create_channel.h"
#include "grpcpp/generic/generic_stub.h"
#include "grpcpp/impl/codegen/proto_utils.h"
#include "rondo/wire/rpc_status.pb.h"

namespace rondo::client {
namespace {

using Channels = std::vector<std::shared_ptr<grpc::Channel>>;
using google::protobuf::Message;

constexpr const char* kBadRequestUrl =
    "type.googleapis.com/google.rpc.BadRequest";
constexpr int kKeepaliveMs = 20'000;

absl::Status FromGrpc(const grpc::Status& given) {
  absl::Status status(static_cast<absl::StatusCode>(given.error_code()),
                      given.error_message());
  if (wire::Status details; details.ParseFromString(given.error_details())) {
    for (const google::protobuf::Any& any : details.details()) {
      status.SetPayload(any.type_url(), absl::Cord(any.value()));
    }
  }
  return status;
}

absl::StatusOr<std::string> MethodPath(const Message& request,
                                       const std::string& name) {
  const google::protobuf::FileDescriptor& file =
      *request.GetDescriptor()->file();
  const auto* method = file.service_count() == 1
                           ? file.service(0)->FindMethodByName(name)
                           : nullptr;
  if (method == nullptr || method->input_type() != request.GetDescriptor()) {
    return absl::InvalidArgumentError(
        absl::StrCat(request.GetTypeName(), " is not a request for ", name));
  }
  return absl::StrCat("/", method->service()->full_name(), "/", name);
}

// One call. On the wire a unary call is a stream of one reply, so this serves
// every RPC.
template <typename Reply>
absl::Status Exchange(const std::shared_ptr<grpc::Channel>& channel,
                      const std::string& path, const Message& request,
                      const CallOptions& options,
                      const std::function<void(Reply&)>& on_reply) {
  grpc::CompletionQueue queue;
  grpc::ClientContext context;
  if (options.deadline) context.set_deadline(*options.deadline);
  const std::stop_callback cancel(options.cancel, [&] { context.TryCancel(); });
  const auto call =
      grpc::TemplatedGenericStub<Message, Reply>(channel).PrepareCall(
          &context, path, &queue);
  void* tag = &queue;
  const auto succeeded = [&] {
    bool ok = false;
    return queue.Next(&tag, &ok) && ok;
  };
  // If `on_reply` throws, the job must not run on.
  absl::Cleanup abandon = [&] { context.TryCancel(); };
  call->StartCall(tag);
  if (succeeded()) {
    call->WriteLast(request, grpc::WriteOptions(), tag);
    succeeded();  // A server that refuses early still sends its status.
    Reply reply;
    for (call->Read(&reply, tag); succeeded(); call->Read(&reply, tag)) {
      on_reply(reply);
    }
  }
  grpc::Status status;
  call->Finish(&status, tag);
  succeeded();
  std::move(abandon).Cancel();
  return FromGrpc(status);
}

// Tries the servers in turn, while each is down or full and `is_answered` is
// false.
template <typename Reply>
absl::Status Call(const Channels& channels, const std::string& method,
                  const Message& request, const CallOptions& options,
                  const std::function<void(Reply&)>& on_reply,
                  const std::function<bool()>& is_answered) {
  const absl::StatusOr<std::string> path = MethodPath(request, method);
  if (!path.ok()) return path.status();
  absl::Status status = absl::UnavailableError("no server was given");
  for (const auto& channel : channels) {
    status = Exchange(channel, *path, request, options, on_reply);
    const bool try_another =
        absl::IsUnavailable(status) || absl::IsResourceExhausted(status);
    if (!try_another || is_answered()) break;
  }
  if (status.ok() && !is_answered()) {
    return absl::InternalError("the server sent no answer");
  }
  return status;
}

template <typename Reply>
absl::StatusOr<Reply> CallUnary(const Channels& channels,
                                const std::string& method,
                                const Message& request,
                                const CallOptions& options) {
  std::optional<Reply> answer;
  absl::Status status = Call<Reply>(
      channels, method, request, options,
      [&](Reply& reply) { answer = std::move(reply); },
      [&] { return answer.has_value(); });
  if (answer) return *std::move(answer);
  return status;
}

void MarkInterrupted(const absl::Status& status, const CallOptions& options,
                     v1::Summary& summary) {
  if (options.cancel.stop_requested()) {
    summary.set_stop_reason(v1::STOP_REASON_CANCELLED);
  } else if (absl::IsDeadlineExceeded(status)) {
    summary.set_stop_reason(v1::STOP_REASON_DEADLINE);
  } else {
    summary.set_stop_reason(v1::STOP_REASON_CONNECTION_LOST);
    summary.add_warnings(absl::StrCat(
        "the call failed; this is the last plan it sent: ", status.message()));
  }
}

}  // namespace

Client Client::Connect(const std::vector<std::string>& servers) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, kKeepaliveMs);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  Channels channels;
  for (const std::string& server : servers) {
    channels.push_back(grpc::CreateCustomChannel(
        server, grpc::InsecureChannelCredentials(), arguments));
  }
  return Client(std::move(channels));
}

Client::Client(Channels channels) : channels_(std::move(channels)) {}

absl::StatusOr<v1::SolveResponse> Client::Solve(
    const Message& request, const CallOptions& options) const {
  return CallUnary<v1::SolveResponse>(channels_, "Solve", request, options);
}

absl::StatusOr<v1::EvaluateResponse> Client::Evaluate(
    const Message& request, const CallOptions& options) const {
  return CallUnary<v1::EvaluateResponse>(channels_, "Evaluate", request,
                                         options);
}

absl::StatusOr<v1::SolveResponse> Client::Stream(
    const Message& request, const OnEvent& on_event,
    const CallOptions& options) const {
  v1::ProgressEvent best;
  const auto on_reply = [&](v1::ProgressEvent& event) {
    if (on_event) on_event(event);
    if (event.has_incumbent() || event.has_result()) best = std::move(event);
  };
  absl::Status status = Call<v1::ProgressEvent>(
      channels_, "StreamProgress", request, options, on_reply,
      [&] { return best.has_incumbent() || best.has_result(); });
  if (best.has_incumbent()) {
    v1::SolveResponse kept = std::move(*best.mutable_incumbent());
    MarkInterrupted(status, options, *kept.mutable_summary());
    *best.mutable_result() = std::move(kept);
    if (on_event) on_event(best);
  }
  if (!best.has_result()) return status;
  return std::move(*best.mutable_result());
}

std::vector<FieldFault> FieldFaults(const absl::Status& status) {
  std::vector<FieldFault> faults;
  const auto payload = status.GetPayload(kBadRequestUrl);
  wire::BadRequest details;
  if (payload && details.ParseFromString(std::string(*payload))) {
    for (const auto& violation : details.field_violations()) {
      faults.push_back({violation.field(), violation.description()});
    }
  }
  return faults;
}

}  // namespace rondo::client
