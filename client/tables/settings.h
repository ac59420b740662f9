#ifndef RONDO_CLIENT_TABLES_SETTINGS_H_
#define RONDO_CLIENT_TABLES_SETTINGS_H_

#include <string>

#include "absl/status/statusor.h"
#include "google/protobuf/message.h"
#include "rondo/v1/notation.pb.h"

namespace rondo::client {

// The problem's time for a flag's value: a number, a clock time or a date and
// time, as the tables have them. Nothing if it is none.
std::optional<double> ReadTimeFlag(const std::string& text,
                                   const v1::Notation& notation);

// Sets a field of a problem from "name=value", as in "days=5" or
// "front.epsilon=0.1".
absl::Status ApplySetting(const std::string& setting,
                          const v1::Notation& notation,
                          google::protobuf::Message& problem);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_TABLES_SETTINGS_H_
