#ifndef RONDO_SERVER_RUNTIME_TICKER_H_
#define RONDO_SERVER_RUNTIME_TICKER_H_

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace rondo::server {

// One thread for the timed work of all streams, which keeps it off the threads
// that search. It sleeps while there is none.
class Ticker {
 public:
  static constexpr std::chrono::milliseconds kPeriod{100};

  // Calls `tick` every period until it returns false.
  void Add(std::function<bool()> tick);

 private:
  void Loop(const std::stop_token& closing);

  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::vector<std::function<bool()>> added_;
  std::jthread thread_{[this](const std::stop_token& stop) { Loop(stop); }};
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_RUNTIME_TICKER_H_
