#include "solvers/exact/abort_guard.h"

#include <csetjmp>
#include <csignal>
#include <mutex>
#include <utility>

namespace rondo {
namespace {

// Where this thread goes on after an abort; null outside SurviveAbort().
thread_local sigjmp_buf* landing = nullptr;

struct sigaction earlier_handler;

class ScopedLanding {
 public:
  explicit ScopedLanding(sigjmp_buf* own)
      : outer_(std::exchange(landing, own)) {}
  ScopedLanding(const ScopedLanding&) = delete;
  ScopedLanding& operator=(const ScopedLanding&) = delete;
  ~ScopedLanding() { landing = outer_; }

 private:
  sigjmp_buf* const outer_;
};

// POSIX lets a program go on after abort() if the handler does not return.
void OnAbort(int /*signal*/) {
  if (landing != nullptr) siglongjmp(*landing, 1);
  sigaction(SIGABRT, &earlier_handler, nullptr);
  std::raise(SIGABRT);
}

void InstallAbortHandler() {
  struct sigaction handler = {};
  handler.sa_handler = OnAbort;
  sigaction(SIGABRT, &handler, &earlier_handler);
}

}  // namespace

bool SurviveAbort(const std::function<void()>& work) {
  static std::once_flag installed;
  std::call_once(installed, InstallAbortHandler);
  sigjmp_buf here;
  const ScopedLanding scope(&here);
  if (sigsetjmp(here, /*savemask=*/1) != 0) return false;
  work();
  return true;
}

void WithoutAbortGuard(const std::function<void()>& work) {
  const ScopedLanding scope(nullptr);
  work();
}

}  // namespace rondo
