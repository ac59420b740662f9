#include "client/cli/interrupt.h"

#include <pthread.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace rondo::cli {
namespace {

// `timeout` and some shells signal the process and then its group: that is
// one request, not two.
constexpr std::chrono::milliseconds kSameInterrupt{500};

}  // namespace

std::stop_token WatchInterrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  const std::stop_source interrupt;
  std::thread([signals, interrupt] {
    int signal = 0;
    sigwait(&signals, &signal);
    const auto first = std::chrono::steady_clock::now();
    interrupt.request_stop();
    while (std::chrono::steady_clock::now() - first < kSameInterrupt) {
      sigwait(&signals, &signal);
    }
    std::_Exit(128 + signal);
  }).detach();
  return interrupt.get_token();
}

}  // namespace rondo::cli
