#include "solvers/core/budget.h"

#include <utility>

namespace rondo {

Budget::Budget(const Limits& limits, std::stop_token cancel)
    : limits_(limits), cancel_(std::move(cancel)) {
  // A target or a gap may never be reached, so neither lifts the default.
  const bool bounded = limits.time || limits.stall || limits.iterations;
  open_ended_ = !bounded && !limits.target && !limits.relative_gap;
  if (limits.time || !bounded) {
    end_ = start_ + limits.time.value_or(kDefaultTime);
  }
  if (limits.deadline && *limits.deadline < end_) {
    end_ = *limits.deadline;
    reason_at_end_ = StopReason::kDeadline;
  }
  NoteImprovement();
}

bool Budget::Spent() const {
  if (reason() != StopReason::kNone) return true;
  const Instant now = Now();
  if (cancel_.stop_requested()) Stop(StopReason::kCancelled);
  if (now >= end_) Stop(reason_at_end_);
  if (now >= stall_end_) Stop(StopReason::kStalled);
  return reason() != StopReason::kNone;
}

double Budget::Used() const {
  if (!limits_.iterations) return elapsed() / allowance();
  return static_cast<double>(iterations_) /
         static_cast<double>(*limits_.iterations);
}

void Budget::Stop(StopReason reason) const {
  StopReason none = StopReason::kNone;
  reason_.compare_exchange_strong(none, reason);
}

void Budget::EndSooner(Seconds reserve) {
  if (end_ != Instant::max()) end_ -= reserve;
}

void Budget::CountIterations(int64_t count) {
  iterations_ += count;
  if (limits_.iterations && iterations_ >= *limits_.iterations) {
    Stop(StopReason::kIterationLimit);
  }
}

void Budget::NoteImprovement() {
  if (limits_.stall) stall_end_ = Now() + *limits_.stall;
}

}  // namespace rondo
