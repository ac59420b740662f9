#ifndef RONDO_CLIENT_VROOM_COMMAND_H_
#define RONDO_CLIENT_VROOM_COMMAND_H_

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/client.h"

// The command `rondo vroom`.

namespace rondo::client::vroom {

// As they were typed, since a wrong one gets a response like any other fault.
struct Flags {
  std::string input;
  std::string output;
  std::string inline_json;
  std::optional<std::string> limit;
  std::optional<std::string> threads;
  std::optional<std::string> exploration;
  bool geometry = false;
  bool plan_mode = false;
  std::vector<std::string> hosts;
  std::vector<std::string> ports;
  std::string router = "osrm";
};

// Where the requests are solved.
struct Backend {
  // The cores of a server in this process. Absent for one elsewhere, which has
  // routers of its own.
  std::optional<int> cores;
  // Each router is NAME=URL.
  std::function<absl::StatusOr<Client>(int workers,
                                       const std::vector<std::string>& routers)>
      connect;
  // Called once, after the input is read.
  std::function<std::stop_token()> watch_interrupts;
};

// Both write VROOM's response, and return its code as the exit status.
int RunCommand(const Flags& flags, const Backend& backend);
int RefuseFlags(const std::string& fault);

}  // namespace rondo::client::vroom

#endif  // RONDO_CLIENT_VROOM_COMMAND_H_
