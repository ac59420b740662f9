#ifndef RONDO_SOLVERS_CORE_TEAM_H_
#define RONDO_SOLVERS_CORE_TEAM_H_

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>

namespace rondo {

// The threads of one job. The team owns none of them: member 0 is the thread
// that runs the solver, and the pool lends the others, which wait in Serve().
class Team {
 public:
  explicit Team(int size) : size_(size) {}

  int size() const { return size_; }

  // Member 0 only. Calls `work(member)` on every member and waits for them
  // all. An exception from any of them is rethrown here.
  void ForEach(const std::function<void(int)>& work);

  // Makes the calling thread `member` (from 1) until Dismiss().
  void Serve(int member);

  void Dismiss();

 private:
  void Work(int member);

  const int size_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void(int)>* work_ = nullptr;
  int64_t generation_ = 0;
  int working_ = 0;
  bool dismissed_ = false;
  std::exception_ptr failure_;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_TEAM_H_
