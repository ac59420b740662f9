#include "server/runtime/errands.h"

#include <algorithm>
#include <utility>

namespace rondo::server {

bool Errands::Start(std::function<void()> errand) {
  const std::lock_guard lock(mutex_);
  ended_.clear();
  if (closed_ || std::ssize(running_) >= capacity_) return false;
  // It joins the running ones only once its thread exists, which can fail.
  Threads fresh(1);
  fresh.front() = std::jthread(
      [this, self = fresh.begin(), errand = std::move(errand)]() mutable {
        std::exchange(errand, nullptr)();
        const std::lock_guard ending(mutex_);
        ended_.splice(ended_.end(), running_, self);
        idle_.notify_all();
      });
  running_.splice(running_.end(), fresh);
  return true;
}

void Errands::AwaitIdle(Instant end) {
  constexpr Seconds kLongestWait{1e8};  // Longer ones overflow the clock.
  std::unique_lock lock(mutex_);
  idle_.wait_for(lock, std::min(end - Now(), kLongestWait),
                 [&] { return running_.empty(); });
}

void Errands::Close() {
  std::unique_lock lock(mutex_);
  closed_ = true;
  idle_.wait(lock, [&] { return running_.empty(); });
  ended_.clear();
}

}  // namespace rondo::server
