#ifndef RONDO_CLIENT_FORMATS_JSON_FIELDS_H_
#define RONDO_CLIENT_FORMATS_JSON_FIELDS_H_

#include <string>
#include <vector>

#include "google/protobuf/message.h"
#include "nlohmann/json_fwd.hpp"

namespace rondo::client {

// Sets the fields of `message` from `value`, which stands at `path` in its
// file, and returns the faults as "path: what is wrong".
//
// Protobuf's own parser will not do here: it drops a null from a list and
// flattens nested lists, so that a matrix is misread without a word, and it
// stops at the first fault.
std::vector<std::string> FillFields(const nlohmann::json& value,
                                    const std::string& path,
                                    google::protobuf::Message& message);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_JSON_FIELDS_H_
