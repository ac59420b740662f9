#ifndef RONDO_CLIENT_VROOM_ANSWER_H_
#define RONDO_CLIENT_VROOM_ANSWER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/client.h"
#include "client/formats/source.h"
#include "client/vroom/effort.h"

namespace rondo::client::vroom {

inline constexpr int kDefaultThreads = 4;

// The `code` of a response, which is also the exit status.
enum Code : uint8_t {
  kSolved = 0,
  kInternalError = 1,
  kInputError = 2,
  kRoutingError = 3,
  kTooLarge = 4,  // Only over HTTP.
};

struct Options {
  bool geometry = false;
  bool plan_mode = false;
  int threads = 1;
  int exploration = kDeepestExploration;
  std::optional<double> limit;  // In seconds.

  // Whether the request's own `options` replace these, as they do over HTTP.
  bool from_request = false;
};

struct Reply {
  Code code = kSolved;
  std::string json;
  absl::Status status;
  std::vector<std::string> warnings;  // VROOM's response has no place for them.
};

// Does what VROOM does with a request. `on_event` sees the search's progress.
Reply Answer(const Source& source, Options options, const Client& client,
             const CallOptions& call, const Client::OnEvent& on_event);

Reply Refuse(const absl::Status& status);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_ANSWER_H_
