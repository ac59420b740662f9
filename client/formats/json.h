#ifndef RONDO_CLIENT_FORMATS_JSON_H_
#define RONDO_CLIENT_FORMATS_JSON_H_

#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "google/protobuf/message.h"
#include "rondo/v1/plan.pb.h"

namespace rondo::client {

bool LooksLikeJson(const Source& source);

// Reads Protobuf's JSON mapping into `message`. A syntax error is named by its
// line, and every other fault by its field.
absl::Status ReadJson(const Source& source, google::protobuf::Message& message);

// From a bare plan, a response, or one event of a stream.
absl::StatusOr<v1::Plan> ReadPlanJson(const Source& source);

// Ends with a line break; the only one, unless `indented`.
std::string WriteJson(const google::protobuf::Message& message, bool indented);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_JSON_H_
