#include "server/runtime/ticker.h"

#include <utility>

namespace rondo::server {

void Ticker::Add(std::function<bool()> tick) {
  const std::lock_guard lock(mutex_);
  added_.push_back(std::move(tick));
  changed_.notify_one();
}

void Ticker::Loop(const std::stop_token& closing) {
  std::vector<std::function<bool()>> ticks;
  while (!closing.stop_requested()) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, closing,
                  [&] { return !ticks.empty() || !added_.empty(); });
    changed_.wait_for(lock, closing, kPeriod, [] { return false; });
    for (auto& tick : added_) ticks.push_back(std::move(tick));
    added_.clear();
    lock.unlock();
    std::erase_if(ticks, [](const auto& tick) { return !tick(); });
  }
}

}  // namespace rondo::server
