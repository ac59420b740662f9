#ifndef RONDO_SERVER_RUNTIME_ACCESS_H_
#define RONDO_SERVER_RUNTIME_ACCESS_H_

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "server/runtime/config.h"

namespace grpc {
class ServerCredentials;
}

namespace rondo::server {

// Plain, TLS or mutual TLS, as the paths say.
absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(
    const Credentials& paths);

// The bearer tokens that may call. Only their digests are kept.
class Tokens {
 public:
  // One token a line; blank lines and those that start with # are skipped. With
  // an empty path, anyone may call.
  static absl::StatusOr<Tokens> Load(const std::string& path);

  // `authorization` is the call's header. The time taken tells nothing of any
  // token.
  bool Admit(std::string_view authorization) const;

 private:
  using Digest = std::array<unsigned char, 32>;

  static Digest DigestOf(std::string_view token);

  std::vector<Digest> digests_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_ACCESS_H_
