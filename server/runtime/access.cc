#include "server/runtime/access.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include <fstream>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "grpcpp/security/server_credentials.h"

namespace rondo::server {
namespace {

absl::Status Read(const char* flag, const std::string& path,
                  absl::string_view must_hold, std::string& text) {
  const std::ifstream file(path);
  std::ostringstream content;
  content << file.rdbuf();
  text = content.str();
  if (!file)
    return absl::InvalidArgumentError(
        absl::StrCat(flag, ": cannot read \"", path, "\""));
  if (absl::StrContains(text, must_hold)) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat(flag, ": ", path, " holds no ", must_hold, " in PEM"));
}

}  // namespace

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(
    const Credentials& paths) {
  if (paths.certificate.empty() && paths.key.empty() && paths.client_ca.empty())
    return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options;
  auto& pair = options.pem_key_cert_pairs.emplace_back();
  absl::Status status =
      Read("--tls-cert", paths.certificate, "CERTIFICATE", pair.cert_chain);
  status.Update(Read("--tls-key", paths.key, "PRIVATE KEY", pair.private_key));
  if (!paths.client_ca.empty()) {
    status.Update(Read("--tls-client-ca", paths.client_ca, "CERTIFICATE",
                       options.pem_root_certs));
    options.client_certificate_request =
        GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY;
  }
  if (!status.ok()) return status;
  return grpc::SslServerCredentials(options);
}

absl::StatusOr<Tokens> Tokens::Load(const std::string& path) {
  Tokens tokens;
  if (path.empty()) return tokens;
  std::string text;
  if (absl::Status status = Read("--tokens", path, "", text); !status.ok())
    return status;
  for (absl::string_view line :
       absl::StrSplit(absl::StripPrefix(text, "\xef\xbb\xbf"), '\n')) {
    line = absl::StripAsciiWhitespace(line);
    if (!line.empty() && line.front() != '#')
      tokens.digests_.push_back(DigestOf({line.data(), line.size()}));
  }
  if (tokens.digests_.empty())
    return absl::InvalidArgumentError(
        absl::StrCat("--tokens: ", path, " holds no token"));
  return tokens;
}

bool Tokens::Admit(std::string_view authorization) const {
  constexpr std::string_view kScheme = "bearer ";
  if (digests_.empty()) return true;
  if (absl::AsciiStrToLower(
          std::string(authorization.substr(0, kScheme.size()))) != kScheme)
    return false;
  const Digest given = DigestOf(authorization.substr(kScheme.size()));
  bool known = false;
  for (const Digest& digest : digests_)
    known |= CRYPTO_memcmp(digest.data(), given.data(), given.size()) == 0;
  return known;
}

Tokens::Digest Tokens::DigestOf(std::string_view token) {
  Digest digest{};
  if (EVP_Digest(token.data(), token.size(), digest.data(), nullptr,
                 EVP_sha256(), nullptr) != 1) {
    throw std::runtime_error("SHA-256 is not available");
  }
  return digest;
}

}  // namespace rondo::server
