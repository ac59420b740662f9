#include "server/rpc/wire.h"

#include <string>

#include "absl/strings/cord.h"
#include "grpcpp/impl/codegen/proto_utils.h"
#include "rondo/wire/rpc_status.pb.h"
#include "server/jobs/admission.h"
#include "server/requests/survey.h"

namespace rondo::server {
namespace {

using Codec = grpc::SerializationTraits<google::protobuf::Message>;

absl::StatusOr<Contents> SurveyBuffer(
    grpc::ByteBuffer& bytes, const google::protobuf::Descriptor& type) {
  grpc::ProtoBufferReader reader(&bytes);
  if (!reader.status().ok()) return NotAMessage(type);
  return Survey(reader, type);
}

}  // namespace

absl::Status Parse(grpc::ByteBuffer& bytes, MemoryPool::Lease& lease,
                   google::protobuf::Message& request) {
  const google::protobuf::Descriptor& type = *request.GetDescriptor();
  const absl::StatusOr<Contents> contents = SurveyBuffer(bytes, type);
  if (!contents.ok()) return contents.status();
  if (absl::Status status = AdmitContents(*contents, lease); !status.ok())
    return status;
  return Codec::Deserialize(&bytes, &request).ok() ? absl::OkStatus()
                                                   : NotAMessage(type);
}

absl::Status Encode(const google::protobuf::Message& reply,
                    grpc::ByteBuffer& bytes) {
  bytes.Clear();
  bool owned = false;
  const grpc::Status status = Codec::Serialize(reply, &bytes, &owned);
  return status.ok() ? absl::OkStatus()
                     : absl::InternalError(status.error_message());
}

grpc::Status ToGrpc(const absl::Status& status) {
  if (status.ok()) return grpc::Status::OK;
  const std::string message(status.message());
  wire::Status details;
  details.set_code(status.raw_code());
  details.set_message(message);
  status.ForEachPayload([&](absl::string_view url, const absl::Cord& payload) {
    google::protobuf::Any& any = *details.add_details();
    any.set_type_url(std::string(url));
    any.set_value(std::string(payload));
  });
  return {static_cast<grpc::StatusCode>(status.raw_code()), message,
          details.SerializeAsString()};
}

}  // namespace rondo::server
