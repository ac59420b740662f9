#include "server/roads/router.h"

#include <curl/curl.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "rondo/wire/rpc_status.pb.h"

namespace rondo::server {
namespace {

constexpr size_t kLongestRouterName = 64;

bool IsRouterName(const std::string& name) {
  return !name.empty() && name.size() <= kLongestRouterName &&
         std::ranges::all_of(name, [](char c) {
           return absl::ascii_isalnum(c) || c == '.' || c == '_' || c == '-';
         });
}

bool IsWebAddress(const std::string& url) {
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parts(
      curl_url(), curl_url_cleanup);
  return (url.starts_with("http://") || url.starts_with("https://")) &&
         url.find('#') == std::string::npos &&
         curl_url_set(parts.get(), CURLUPART_URL, url.c_str(), 0) == CURLUE_OK;
}

absl::StatusOr<RouterAddress> ReadRouterAddress(const std::string& setting) {
  // A URL may have an "=" of its own, but only after its colon.
  const size_t equals = setting.find('=');
  const bool named = equals < setting.find(':');
  RouterAddress address = {.name =
                               named ? setting.substr(0, equals) : "default"};
  if (!IsRouterName(address.name)) {
    return absl::InvalidArgumentError(
        absl::StrCat("--router: a name must have from 1 to ",
                     kLongestRouterName, " letters, digits, '.', '_' and '-'"));
  }
  const std::string url = named ? setting.substr(equals + 1) : setting;
  if (!IsWebAddress(url)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "--router: \"", address.name,
        "\" needs an http or https URL, as in car=http://127.0.0.1:5000"));
  }
  const size_t question = url.find('?');
  address.base = url.substr(0, question);
  if (address.base.ends_with('/')) address.base.pop_back();
  if (question != std::string::npos) address.query = url.substr(question + 1);
  return address;
}

}  // namespace

absl::StatusOr<std::vector<RouterAddress>> ReadRouterAddresses(
    const std::vector<std::string>& settings) {
  std::vector<RouterAddress> addresses;
  for (const std::string& setting : settings) {
    absl::StatusOr<RouterAddress> address = ReadRouterAddress(setting);
    if (!address.ok()) return address.status();
    if (std::ranges::count(addresses, address->name, &RouterAddress::name) >
        0) {
      return absl::InvalidArgumentError(
          absl::StrCat("--router: \"", address->name, "\" is named twice"));
    }
    addresses.push_back(*std::move(address));
  }
  return addresses;
}

absl::Status Router::Failure(const std::string& what) const {
  absl::Status status = absl::UnavailableError(
      absl::StrCat("the router \"", address.name, "\" ", what));
  wire::ErrorInfo details;
  details.set_reason("ROUTER_FAILED");
  details.set_domain("rondo");
  // Clang cannot link to the constructor of Debian's Cord that takes an rvalue.
  const std::string bytes = details.SerializeAsString();
  status.SetPayload("type.googleapis.com/google.rpc.ErrorInfo",
                    absl::Cord(bytes));
  return status;
}

Routers::Routers(const std::vector<RouterAddress>& addresses,
                 const RouterSettings& settings, Metrics& metrics)
    : cache_(settings.cache_bytes, metrics) {
  for (const RouterAddress& address : addresses) {
    static std::once_flag curl_started;
    std::call_once(curl_started, [] { curl_global_init(CURL_GLOBAL_DEFAULT); });
    routers_.emplace_back(address, Seconds(settings.timeout_seconds), metrics,
                          cache_);
    metrics.AddRouter(address.name);
  }
}

Router* Routers::Find(const std::string& name) {
  for (Router& router : routers_) {
    if (name.empty() || router.address.name == name) return &router;
  }
  return nullptr;
}

std::vector<std::string> Routers::Names() const {
  std::vector<std::string> names;
  names.reserve(routers_.size());
  for (const Router& router : routers_) names.push_back(router.address.name);
  return names;
}

}  // namespace rondo::server
