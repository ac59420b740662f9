#ifndef RONDO_CLIENT_EMBEDDED_H_
#define RONDO_CLIENT_EMBEDDED_H_

#include <optional>
#include <string_view>

namespace rondo::client {

// A file that is compiled into the program, such as "examples/patrol.json".
std::optional<std::string_view> Embedded(std::string_view path);

}  // namespace rondo::client

#endif  // RONDO_CLIENT_EMBEDDED_H_
