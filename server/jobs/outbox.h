#ifndef RONDO_SERVER_JOBS_OUTBOX_H_
#define RONDO_SERVER_JOBS_OUTBOX_H_

#include <optional>

#include "rondo/v1/solve.pb.h"
#include "solvers/core/run.h"

namespace rondo::server {

// What a stream has yet to send, and in which order. Newer news replaces older
// news of its kind, so a reader that stalls costs no memory. Not thread-safe.
class Outbox {
 public:
  static constexpr Seconds kHeartbeat{1};

  struct Letter {
    v1::ProgressEvent event;
    // If present, the event is this incumbent. Writing it out is left to the
    // sender, which need not hold a lock for that.
    std::optional<Outcome> incumbent;
    // If set, the event is the result, which the sender holds.
    bool is_result = false;
  };

  explicit Outbox(Instant now) : last_sent_(now) {}

  // Until the first position, only this and heartbeats go out.
  void SetFetching(const v1::Fetching& fetching);
  void SetPosition(int position);
  void SetStarted(int threads, Instant now);
  void SetIncumbent(Outcome outcome);
  void SetResultReady();

  // The first incumbent is sent at once. A later one waits for a tick, which
  // bounds their rate and keeps the writing off the threads that search. So
  // does news of fetching.
  std::optional<Letter> Take(Instant now, bool tick);

 private:
  std::optional<Letter> Next(Instant now, bool tick);

  std::optional<v1::Fetching> fetching_;
  bool fetching_sent_ = false;
  int position_ = 0;
  int position_sent_ = 0;
  std::optional<int> threads_;
  std::optional<Instant> start_;
  std::optional<Outcome> incumbent_;
  bool incumbent_sent_ = false;
  bool result_ready_ = false;
  bool closed_ = false;
  Instant last_sent_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_JOBS_OUTBOX_H_
