#include "server/jobs/outbox.h"

#include <utility>

#include "server/runtime/durations.h"

namespace rondo::server {

void Outbox::SetFetching(const v1::Fetching& fetching) { fetching_ = fetching; }

void Outbox::SetPosition(int position) {
  if (!start_ || position_ == 0) position_ = position;
}

void Outbox::SetStarted(int threads, Instant now) {
  threads_ = threads;
  start_ = now;
}

void Outbox::SetIncumbent(Outcome outcome) { incumbent_ = std::move(outcome); }

void Outbox::SetResultReady() {
  result_ready_ = true;
  if (incumbent_sent_) incumbent_.reset();
}

std::optional<Outbox::Letter> Outbox::Take(Instant now, bool tick) {
  if (closed_) return std::nullopt;
  std::optional<Letter> letter = Next(now, tick);
  if (letter) last_sent_ = now;
  return letter;
}

std::optional<Outbox::Letter> Outbox::Next(Instant now, bool tick) {
  Letter letter;
  const bool queued = position_ != 0;
  if (fetching_ && (!fetching_sent_ || tick || queued)) {
    *letter.event.mutable_fetching() = *fetching_;
    fetching_.reset();
    fetching_sent_ = true;
  } else if (position_ != position_sent_) {
    position_sent_ = position_;
    letter.event.mutable_queued()->set_position(position_);
  } else if (queued && threads_) {
    letter.event.mutable_started()->set_threads(*threads_);
    threads_.reset();
  } else if (queued && incumbent_ && (!incumbent_sent_ || tick)) {
    letter.incumbent = std::exchange(incumbent_, std::nullopt);
    incumbent_sent_ = true;
  } else if (queued && result_ready_) {
    letter.is_result = true;
    closed_ = true;
  } else if ((queued || fetching_sent_) && now - last_sent_ >= kHeartbeat) {
    v1::Heartbeat& heartbeat = *letter.event.mutable_heartbeat();
    if (start_) *heartbeat.mutable_elapsed() = WriteDuration(now - *start_);
  } else {
    return std::nullopt;
  }
  return letter;
}

}  // namespace rondo::server
