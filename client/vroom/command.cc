#include "client/vroom/command.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/vroom/answer.h"
#include "client/vroom/request.h"

namespace rondo::client::vroom {
namespace {

constexpr int kOsrmPort = 5000;
constexpr int kHttpsPort = 443;
constexpr int kLastPort = 65535;

absl::Status WrongFlag(const char* flag, const char* wanted,
                       const std::string& text) {
  return absl::InvalidArgumentError(
      absl::StrCat(flag, ": must be ", wanted, ", but is ", Excerpt(text)));
}

absl::StatusOr<Options> OptionsFrom(const Flags& flags,
                                    std::optional<int> cores) {
  Options options = {.geometry = flags.geometry,
                     .plan_mode = flags.plan_mode,
                     .threads = cores ? kDefaultThreads : 1};
  if (flags.limit) {
    double seconds = 0;
    if (!absl::SimpleAtod(*flags.limit, &seconds) || !std::isfinite(seconds) ||
        seconds < 0)
      return WrongFlag("-l", "a number of seconds", *flags.limit);
    options.limit = seconds;
  }
  if (flags.threads && (!absl::SimpleAtoi(*flags.threads, &options.threads) ||
                        options.threads < 1))
    return WrongFlag("-t", "a whole number from 1 up", *flags.threads);
  if (flags.exploration &&
      (!absl::SimpleAtoi(*flags.exploration, &options.exploration) ||
       options.exploration < 0))
    return WrongFlag("-x", "a whole number from 0 to 5", *flags.exploration);
  options.exploration = std::min(options.exploration, kDeepestExploration);
  options.threads = std::min(options.threads, cores.value_or(options.threads));
  return options;
}

// Splits "[PROFILE:]VALUE".
std::pair<std::string, std::string> ByProfile(const std::string& text) {
  const size_t colon = text.find(':');
  if (colon == std::string::npos) return {kDefaultProfile, text};
  return {text.substr(0, colon), text.substr(colon + 1)};
}

// One router for the default profile, and for each that -a or -p names.
absl::StatusOr<std::vector<std::string>> RoutersFrom(const Flags& flags,
                                                     bool is_local) {
  if (flags.router != "osrm")
    return WrongFlag("-r", "osrm, the one router that Rondo has", flags.router);
  if (!is_local && !(flags.hosts.empty() && flags.ports.empty())) {
    return absl::InvalidArgumentError(
        "-a and -p: have no meaning with --server, whose operator names its "
        "routers");
  }
  struct Address {
    std::string host = "127.0.0.1";
    std::string path;
    int port = kOsrmPort;
  };
  std::map<std::string, Address> addresses = {{kDefaultProfile, {}}};
  for (const std::string& text : flags.hosts) {
    const auto [profile, host] = ByProfile(text);
    const size_t slash = std::min(host.find('/'), host.size());
    if (slash == 0) return WrongFlag("-a", "[PROFILE:]HOST[/PATH]", text);
    addresses[profile].host = host.substr(0, slash);
    addresses[profile].path = host.substr(slash);
  }
  for (const std::string& text : flags.ports) {
    const auto [profile, digits] = ByProfile(text);
    int& port = addresses[profile].port;
    if (!absl::SimpleAtoi(digits, &port) || port < 1 || port > kLastPort)
      return WrongFlag("-p", "[PROFILE:]PORT", text);
  }
  std::vector<std::string> routers;
  routers.reserve(addresses.size());
  for (const auto& [profile, address] : addresses) {
    routers.push_back(absl::StrCat(
        profile, address.port == kHttpsPort ? "=https://" : "=http://",
        address.host, ":", address.port, address.path));
  }
  return routers;
}

absl::StatusOr<Source> InputOf(const Flags& flags) {
  if (!flags.input.empty()) return Load(flags.input);
  return flags.inline_json.empty() ? Load("-")
                                   : Decode("the request", flags.inline_json);
}

Reply ReplyTo(const Flags& flags, const Backend& backend) {
  const auto options = OptionsFrom(flags, backend.cores);
  if (!options.ok()) return Refuse(options.status());
  const auto routers = RoutersFrom(flags, backend.cores.has_value());
  if (!routers.ok()) return Refuse(routers.status());
  const auto source = InputOf(flags);
  if (!source.ok()) return Refuse(source.status());
  const CallOptions call = {.cancel = backend.watch_interrupts()};
  const auto client = backend.connect(options->threads, *routers);
  if (!client.ok()) return Refuse(client.status());
  return Answer(*source, *options, *client, call,
                [](const v1::ProgressEvent& /*event*/) {});
}

int Deliver(const Reply& reply, std::ostream& out) {
  for (const std::string& warning : reply.warnings)
    std::cerr << "[Warning] " << warning << "\n";
  if (!reply.status.ok())
    std::cerr << "[Error] " << reply.status.message() << "\n";
  if (out << reply.json << std::flush) return reply.code;
  std::cerr << "[Error] the response could not be written\n";
  return kInternalError;
}

}  // namespace

int RefuseFlags(const std::string& fault) {
  return Deliver(Refuse(absl::InvalidArgumentError(fault)), std::cout);
}

int RunCommand(const Flags& flags, const Backend& backend) {
  if (flags.output.empty()) return Deliver(ReplyTo(flags, backend), std::cout);
  // This is tried first so that no search is lost, and empties nothing yet.
  if (!std::ofstream(flags.output, std::ios::app))
    return RefuseFlags("-o: cannot write to " + Excerpt(flags.output));
  const Reply reply = ReplyTo(flags, backend);
  std::ofstream file(flags.output);
  return Deliver(reply, file);
}

}  // namespace rondo::client::vroom
