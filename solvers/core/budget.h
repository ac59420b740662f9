#ifndef RONDO_SOLVERS_CORE_BUDGET_H_
#define RONDO_SOLVERS_CORE_BUDGET_H_

#include <atomic>
#include <cstdint>
#include <optional>
#include <stop_token>

#include "solvers/core/clock.h"

namespace rondo {

// The first limit reached ends the solve.
struct Limits {
  std::optional<Seconds> time;
  std::optional<Seconds> stall;       // Without a better plan.
  std::optional<int64_t> iterations;  // Over all threads.
  std::optional<double> target;
  std::optional<double> relative_gap;
  std::optional<Instant> deadline;  // When the caller stops listening.
};

enum class StopReason : uint8_t {
  kNone,
  kProved,
  kTimeLimit,
  kIterationLimit,
  kStalled,
  kTargetReached,
  kGapReached,
  kDeadline,
  kCancelled,
  kCompleted,
  kShutdown,
};

// Decides when a solve ends. Any thread of the job may ask Spent(); the other
// calls that change it belong to the solver's own thread, between epochs.
class Budget {
 public:
  // Applies unless the caller limits time, iterations or stalling.
  static constexpr Seconds kDefaultTime{10};

  Budget(const Limits& limits, std::stop_token cancel);

  // Costs one reading of the clock. Once true it stays true.
  bool Spent() const;

  // The first reason given stands.
  void Stop(StopReason reason) const;

  // Sets aside the end of the time, for work that must follow the search.
  void EndSooner(Seconds reserve);

  void CountIterations(int64_t count);
  void NoteImprovement();

  const Limits& limits() const { return limits_; }
  StopReason reason() const { return reason_.load(std::memory_order_relaxed); }
  int64_t iterations() const { return iterations_; }
  Seconds elapsed() const { return Now() - start_; }

  // All the time that the solve may take; infinite when nothing limits it.
  Seconds allowance() const { return end_ - start_; }

  // The share of the budget that is gone: of the iterations if they are
  // limited, so that the clock has no say in the result.
  double Used() const;

  // With no limit given, a method should stop when it judges itself stalled.
  bool open_ended() const { return open_ended_; }

 private:
  const Limits limits_;
  const std::stop_token cancel_;
  const Instant start_ = Now();
  bool open_ended_ = false;
  Instant end_ = Instant::max();
  StopReason reason_at_end_ = StopReason::kTimeLimit;
  Instant stall_end_ = Instant::max();
  int64_t iterations_ = 0;
  mutable std::atomic<StopReason> reason_ = StopReason::kNone;
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_CORE_BUDGET_H_
