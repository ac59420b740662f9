#include "solvers/core/team.h"

#include <utility>

namespace rondo {

void Team::ForEach(const std::function<void(int)>& work) {
  {
    const std::lock_guard lock(mutex_);
    work_ = &work;
    working_ = size_;
    ++generation_;
  }
  changed_.notify_all();
  Work(0);
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return working_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::Serve(int member) {
  for (int64_t done = 0;; ++done) {
    {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [&] { return dismissed_ || generation_ > done; });
      if (dismissed_) return;
    }
    Work(member);
  }
}

void Team::Dismiss() {
  const std::lock_guard lock(mutex_);
  dismissed_ = true;
  changed_.notify_all();
}

void Team::Work(int member) {
  std::exception_ptr failure;
  try {
    (*work_)(member);
  } catch (...) {
    failure = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  if (failure) failure_ = std::move(failure);
  if (--working_ == 0) changed_.notify_all();
}

}  // namespace rondo
