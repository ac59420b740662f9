#ifndef RONDO_CLIENT_FORMATS_REQUEST_H_
#define RONDO_CLIENT_FORMATS_REQUEST_H_

#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "client/formats/source.h"
#include "client/notes.h"
#include "client/problem_type.h"

namespace rondo::client {

// Makes a solve request of files in any format that `type` has a reader for,
// recognised by content.
absl::StatusOr<std::unique_ptr<Message>> ReadRequest(
    const ProblemType& type, const std::vector<Source>& sources,
    Supplements supplements = {}, Notes* notes = nullptr);

// Gives the request's problem the notation of its tables, so that the server's
// messages use it too.
void AttachNotation(const Notes& notes, Message& request);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_REQUEST_H_
