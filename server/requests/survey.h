#ifndef RONDO_SERVER_REQUESTS_SURVEY_H_
#define RONDO_SERVER_REQUESTS_SURVEY_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/io/zero_copy_stream.h"

namespace rondo::server {

// What the bytes of a request hold. Their size says little about the memory
// that they need once parsed: an empty message is two bytes on the wire.
struct Contents {
  int64_t objects = 0;     // Messages, texts, lists and unknown fields.
  int64_t list_bytes = 0;  // Of the lists of whole numbers, on the wire.
  int64_t plan_entries =
      0;  // The objects that are routes, visits and the like.
};

// Passes over the bytes of a message of this `type` without parsing them.
// INVALID_ARGUMENT if they are no such message; unlike Protobuf's parser, it
// names each text that is not UTF-8.
absl::StatusOr<Contents> Survey(
    google::protobuf::io::ZeroCopyInputStream& bytes,
    const google::protobuf::Descriptor& type);

absl::Status NotAMessage(const google::protobuf::Descriptor& type);

}  // namespace rondo::server

#endif  // RONDO_SERVER_REQUESTS_SURVEY_H_
