// A bounded load generator: so many callers send one request, each again as
// soon as it has an answer, until so many calls are made. It prints one line of
// JSON.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <atomic>
#include <chrono>
#include <iostream>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/client.h"
#include "client/formats/request.h"
#include "solvers/core/clock.h"
#include "solvers/core/random.h"

namespace rondo {
namespace {

struct Load {
  std::vector<std::string> servers;
  int callers = 1;
  int calls = 1;
  bool stream = false;
  double cancelled = 0;  // The share of the calls.
};

// "plan", or the code of the error.
std::string Call(const client::Client& client, const client::Message& request,
                 const Load& load, Random& random) {
  std::stop_source cancel;
  int events_left = random.Chance(load.cancelled) ? random.Between(1, 3) : 0;
  const auto on_event = [&](const v1::ProgressEvent& /*event*/) {
    if (--events_left == 0) cancel.request_stop();
  };
  const auto response =
      load.stream
          ? client.Stream(request, on_event, {.cancel = cancel.get_token()})
          : client.Solve(request);
  if (!response.ok()) return absl::StatusCodeToString(response.status().code());
  return response->has_plan() ? "plan" : "no plan";
}

void Generate(const client::Message& request, const Load& load) {
  const auto client = client::Client::Connect(load.servers);
  std::atomic<int> left = load.calls;
  std::mutex mutex;
  std::map<std::string, std::vector<double>> times;
  const Instant start = Now();
  std::vector<std::jthread> callers(load.callers);
  for (int seed = 0; seed < load.callers; ++seed) {
    callers[seed] = std::jthread([&, random = Random(seed)]() mutable {
      while (left-- > 0) {
        const Instant sent = Now();
        const std::string outcome = Call(client, request, load, random);
        const Seconds taken = Now() - sent;
        const std::lock_guard lock(mutex);
        times[outcome].push_back(taken.count());
      }
    });
  }
  callers.clear();
  std::vector<std::string> outcomes;
  for (auto& [outcome, own] : times) {
    std::ranges::sort(own);
    outcomes.push_back(absl::StrFormat(R"("%s":{"calls":%d,"p50":%f,"p99":%f})",
                                       outcome, own.size(), own[own.size() / 2],
                                       own[own.size() * 99 / 100]));
  }
  std::cout << absl::StrFormat(R"({"seconds":%f,"outcomes":{%s}})",
                               (Now() - start).count(),
                               absl::StrJoin(outcomes, ","))
            << "\n";
}

}  // namespace
}  // namespace rondo

int main(int argc, char** argv) try {
  rondo::Load load;
  CLI::App app("Sends the order-delivery request on standard input.");
  app.add_option("--server", load.servers)->delimiter(',')->required();
  app.add_option("--callers", load.callers)->check(CLI::Range(1, 2000));
  app.add_option("--calls", load.calls)->check(CLI::Range(1, 1'000'000));
  app.add_flag("--stream", load.stream);
  app.add_option("--cancelled", load.cancelled);
  CLI11_PARSE(app, argc, argv);
  const auto type = rondo::client::ProblemType::Find("order-delivery").value();
  rondo::Generate(
      *rondo::client::ReadRequest(type, {rondo::client::Load("-").value()})
           .value(),
      load);
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
