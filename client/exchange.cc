#include "client/exchange.h"

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/cord.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/watchdog.h"
#include "grpcpp/generic/generic_stub.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/impl/codegen/proto_utils.h"
#include "rondo/wire/rpc_status.pb.h"

namespace rondo::client {
namespace {

using google::protobuf::Message;

absl::Status FromGrpc(const grpc::Status& given, const CallOptions& options) {
  auto code = static_cast<absl::StatusCode>(given.error_code());
  std::string message = given.error_message();
  // A balancer resets the stream when its server dies.
  const bool reset = (code == absl::StatusCode::kCancelled &&
                      !options.cancel.stop_requested()) ||
                     (code == absl::StatusCode::kInternal &&
                      absl::StrContains(message, "RST_STREAM"));
  if (reset) code = absl::StatusCode::kUnavailable;
  if (absl::StartsWith(message, "Received message larger than max"))
    message += "; the server's limit is --max-message";
  absl::Status status(code, message);
  if (wire::Status details; details.ParseFromString(given.error_details())) {
    for (const google::protobuf::Any& any : details.details())
      status.SetPayload(any.type_url(), absl::Cord(any.value()));
  }
  return status;
}

}  // namespace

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

absl::Status Exchange(const Turn& turn, const std::string& path,
                      const Message& request, const CallOptions& options,
                      Message& reply, const std::function<void()>& on_reply) {
  const std::string& token = turn.token;
  // gRPC would abort the process on such a header.
  for (const char character : token + options.request_id) {
    if (character < ' ' || character > '~')
      return absl::InvalidArgumentError(
          "a token and a request id must be printable ASCII");
  }
  grpc::CompletionQueue queue;
  grpc::ClientContext context;
  if (options.deadline) context.set_deadline(*options.deadline);
  if (!token.empty()) context.AddMetadata("authorization", "Bearer " + token);
  if (!options.request_id.empty())
    context.AddMetadata("x-request-id", options.request_id);
  const std::stop_callback cancel(options.cancel, [&] { context.TryCancel(); });
  const auto call = grpc::TemplatedGenericStub<Message, Message>(turn.channel)
                        .PrepareCall(&context, path, &queue);
  void* const tag = &queue;
  Watchdog watchdog(
      turn.channel, context, queue,
      {.hasty = turn.hasty,
       .heartbeats = reply.GetDescriptor() == v1::ProgressEvent::descriptor(),
       .request_bytes = request.ByteSizeLong()});
  // If `on_reply` throws, the job must not run on.
  absl::Cleanup abandon = [&] { context.TryCancel(); };
  call->StartCall(tag);
  if (watchdog.Await()) {
    call->WriteLast(request, grpc::WriteOptions(), tag);
    watchdog.Await();  // A server that refuses early still sends its status.
    for (call->Read(&reply, tag); watchdog.Await(); call->Read(&reply, tag)) {
      watchdog.Hear();
      on_reply();
    }
  }
  grpc::Status status;
  call->Finish(&status, tag);
  watchdog.Await();
  std::move(abandon).Cancel();
  if (watchdog.lost() && status.error_code() == grpc::CANCELLED &&
      !options.cancel.stop_requested())
    return absl::UnavailableError("the server does not answer");
  return FromGrpc(status, options);
}

}  // namespace rondo::client
