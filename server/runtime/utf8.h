#ifndef RONDO_SERVER_RUNTIME_UTF8_H_
#define RONDO_SERVER_RUNTIME_UTF8_H_

#include <string>

#include "google/protobuf/stubs/common.h"

namespace rondo::server {

// The same test that Protobuf's parser applies to a string field.
inline bool IsUtf8(const std::string& text) {
  return google::protobuf::internal::IsStructurallyValidUTF8(text);
}

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_UTF8_H_
