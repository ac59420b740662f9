#include <pthread.h>

#include <csignal>
#include <exception>
#include <iostream>
#include <string>

#include "CLI/CLI.hpp"
#include "server/server.h"
#include "spdlog/logger.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace {

using rondo::server::Config;
using rondo::server::Server;

constexpr int kCannotStart = 1;
constexpr int kBadUsage = 2;

std::string WithPort(const std::string& address, int port) {
  return address.substr(0, address.rfind(':') + 1) + std::to_string(port);
}

int Serve(const Config& config) {
  // Blocked before any thread starts, the signals reach only sigwait(), and
  // the shutdown runs as ordinary code.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  spdlog::logger log("rondo",
                     std::make_shared<spdlog::sinks::stderr_sink_mt>());
  const auto server = Server::Start(config);
  if (!server.ok()) {
    log.error("{}", std::string(server.status().message()));
    return absl::IsInvalidArgument(server.status()) ? kBadUsage : kCannotStart;
  }
  if ((*server)->metrics_port() != 0) {
    log.info("metrics on http://{}/metrics",
             WithPort(config.metrics_listen, (*server)->metrics_port()));
  }
  log.info("listening on {} with {} workers and a queue of {}",
           WithPort(config.listen, (*server)->port()), config.workers,
           config.queue);
  int signal = 0;
  sigwait(&signals, &signal);
  log.info("stopping");
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  Config config = {.listen = "127.0.0.1:50051",
                   .metrics_listen = "127.0.0.1:9464",
                   .log = true};
  CLI::App app("Rondo's gRPC server.", "rondo-server");
  app.set_version_flag("--version", RONDO_VERSION);
  app.option_defaults()->always_capture_default();
  app.add_option("--listen", config.listen,
                 "Where to serve gRPC; port 0 takes a free one")
      ->type_name("HOST:PORT");
  const CLI::Option* metrics =
      app.add_option("--metrics-listen", config.metrics_listen,
                     "Where to serve /metrics; \"\" turns it off")
          ->type_name("HOST:PORT");
  app.add_option("--workers", config.workers, "Threads that solve")
      ->check(CLI::Range(1, 4096));
  app.add_option("--queue", config.queue, "Jobs that may wait for workers")
      ->check(CLI::Range(0, 1'000'000));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadUsage;
  }
  if (config.listen.empty()) {
    std::cerr << "--listen needs HOST:PORT\n";
    return kBadUsage;
  }
  config.metrics_optional = metrics->count() == 0;
  return Serve(config);
} catch (const std::exception& error) {
  std::cerr << "rondo-server: " << error.what() << "\n";
  return kCannotStart;
}
