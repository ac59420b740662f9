#include "server/rpc/reactors.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <random>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "server/jobs/outbox.h"
#include "server/rpc/wire.h"

namespace rondo::server {
namespace {

std::string_view Header(const grpc::CallbackServerContext& context,
                        const char* name) {
  const auto found = context.client_metadata().find(name);
  if (found == context.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

// The caller's own is used only if it is harmless in a log.
std::string RequestId(std::string_view given) {
  constexpr size_t kLongest = 64;
  const auto harmless = [](char c) {
    return absl::ascii_isalnum(c) || c == '.' || c == '_' || c == '-';
  };
  if (!given.empty() && given.size() <= kLongest &&
      std::ranges::all_of(given, harmless))
    return std::string(given);
  static std::atomic<uint64_t> next = uint64_t{std::random_device()()} << 32;
  return absl::StrCat(absl::Hex(Random::Mix(++next), absl::kZeroPad16));
}

Ticket MakeTicket(const Call& call) {
  using WallClock = std::chrono::system_clock;
  Ticket ticket = {
      .problem = call.problem,
      .request_id = RequestId(Header(call.context, "x-request-id")),
      .request_bytes = call.request_bytes,
      .authorised =
          call.backend.tokens.Admit(Header(call.context, "authorization"))};
  call.context.AddInitialMetadata("x-request-id", ticket.request_id);
  const WallClock::time_point deadline = call.context.deadline();
  if (deadline != WallClock::time_point::max())
    ticket.time_left = deadline - WallClock::now();
  return ticket;
}

// Ties a job to a call. The job, the ticker and gRPC each hold the reactor for
// as long as they may call it.
template <typename Base>
class JobReactor : public Base, public Job::Listener {
 public:
  explicit JobReactor(const Call& call)
      : job_(std::make_shared<Job>(call.backend, MakeTicket(call))) {}

  void Begin(const Job::Read& read, const std::shared_ptr<JobReactor>& self) {
    held_for_grpc_ = self;
    job_->Start(read, self);
  }

  void OnCancel() override { job_->Cancel(); }

  // A call can be done without OnCancel(), when a write fails first.
  void OnDone() override {
    job_->Cancel();
    const auto released = std::move(held_for_grpc_);
  }

 protected:
  const Job& job() const { return *job_; }

 private:
  const std::shared_ptr<Job> job_;
  std::shared_ptr<JobReactor> held_for_grpc_;
};

class UnaryReactor final : public JobReactor<grpc::ServerUnaryReactor> {
 public:
  UnaryReactor(const Call& call, grpc::ByteBuffer& response)
      : JobReactor(call), response_(response) {}

  absl::Status OnResult(v1::SolveResponse response) override {
    return Encode(response, response_);
  }

  void OnEnd(const absl::Status& status) override { Finish(ToGrpc(status)); }

 private:
  grpc::ByteBuffer& response_;
};

// At most one write is in flight, and Finish() is called only when none is:
// the two race inside gRPC when a call is cancelled.
class StreamReactor final
    : public JobReactor<grpc::ServerWriteReactor<grpc::ByteBuffer>>,
      public std::enable_shared_from_this<StreamReactor> {
 public:
  explicit StreamReactor(const Call& call)
      : JobReactor(call),
        ticker_(call.backend.ticker),
        incumbent_lease_(call.backend.memory) {}

  void OnFetching(const v1::Fetching& progress) override {
    if (Update([&] { outbox_.SetFetching(progress); })) StartTicking();
  }

  void OnQueued(int position) override {
    if (!Update([&] { outbox_.SetPosition(position); })) return;
    queued_ = true;
    StartTicking();
  }

  void OnStarted(int threads) override {
    Update([&] { outbox_.SetStarted(threads, Now()); });
  }

  void OnIncumbent(const Outcome& outcome) override {
    Update([&] { outbox_.SetIncumbent(outcome); });
  }

  absl::Status OnResult(v1::SolveResponse response) override {
    v1::ProgressEvent event;
    *event.mutable_result() = std::move(response);
    return Encode(event, result_);
  }

  void OnEnd(const absl::Status& status) override {
    Update([&] {
      if (status.ok()) {
        outbox_.SetResultReady();
      } else {
        final_status_ = ToGrpc(status);
      }
    });
  }

  void OnWriteDone(bool ok) override {
    Update([&] {
      writing_ = false;
      in_flight_.Clear();
      incumbent_lease_.Release();
      if (!ok) final_status_ = grpc::Status::CANCELLED;
      if (ok && result_taken_) final_status_ = grpc::Status::OK;
    });
  }

 private:
  void StartTicking() {
    if (ticking_.exchange(true)) return;
    ticker_.Add([stream = weak_from_this()] {
      const auto open = stream.lock();
      return open && open->Tick();
    });
  }

  // Whether the stream is still open.
  bool Tick() {
    const std::optional<int> position =
        queued_ ? job().Position() : std::nullopt;
    return Update(
        [&] {
          if (position) outbox_.SetPosition(*position);
        },
        /*tick=*/true);
  }

  // Makes `change` under the lock, then takes the next step outside it.
  // Returns whether the stream is still open.
  template <typename Change>
  bool Update(const Change& change, bool tick = false) {
    std::unique_lock lock(mutex_);
    if (finished_) return false;
    change();
    if (writing_) return true;
    if (final_status_) {
      finished_ = true;
      const grpc::Status status = *final_status_;
      lock.unlock();
      Finish(status);
      return false;
    }
    std::optional<Outbox::Letter> letter = outbox_.Take(Now(), tick);
    if (!letter) return true;
    writing_ = true;
    result_taken_ = letter->is_result;
    lock.unlock();
    Send(*std::move(letter));
    return true;
  }

  void Send(Outbox::Letter letter) {
    if (letter.is_result) return StartWrite(&result_);
    if (letter.incumbent) {
      if (Guard([&] { return EncodeIncumbent(*letter.incumbent); }).ok()) {
        // Only the encoded event is left.
        incumbent_lease_.Resize(static_cast<double>(in_flight_.Length()));
        return StartWrite(&in_flight_);
      }
      // Without the memory for this one, the result may still get through.
      letter.event.mutable_heartbeat();
    }
    Encode(letter.event, in_flight_).IgnoreError();  // It has a few bytes.
    StartWrite(&in_flight_);
  }

  absl::Status EncodeIncumbent(const Outcome& outcome) {
    absl::StatusOr<v1::SolveResponse> response =
        job().Describe(outcome, incumbent_lease_);
    if (!response.ok()) return response.status();
    v1::ProgressEvent event;
    *event.mutable_incumbent() = *std::move(response);
    return Encode(event, in_flight_);
  }

  Ticker& ticker_;
  std::atomic<bool> ticking_ = false;
  std::atomic<bool> queued_ = false;
  std::mutex mutex_;
  Outbox outbox_{Now()};
  std::optional<grpc::Status> final_status_;
  bool writing_ = false;
  bool result_taken_ = false;
  bool finished_ = false;
  grpc::ByteBuffer result_;  // Belongs to the job until its end.
  // These belong to whoever set `writing_`.
  grpc::ByteBuffer in_flight_;
  MemoryPool::Lease incumbent_lease_;
};

class EvaluateReactor final : public grpc::ServerUnaryReactor {
 public:
  EvaluateReactor(const Call& call, const Appraisal::Read& read,
                  grpc::ByteBuffer& response)
      : appraisal_(
            std::make_shared<Appraisal>(call.backend, MakeTicket(call))) {
    appraisal_->Start(
        read,
        [&response](const v1::EvaluateResponse& verdict) {
          return Encode(verdict, response);
        },
        [this](const absl::Status& status) { Finish(ToGrpc(status)); });
  }

  void OnCancel() override { appraisal_->Cancel(); }
  void OnDone() override { delete this; }

 private:
  const std::shared_ptr<Appraisal> appraisal_;
};

}  // namespace

grpc::ServerUnaryReactor* ReactToSolve(const Call& call, const Job::Read& read,
                                       grpc::ByteBuffer& response) {
  const auto reactor = std::make_shared<UnaryReactor>(call, response);
  reactor->Begin(read, reactor);
  return reactor.get();
}

grpc::ServerWriteReactor<grpc::ByteBuffer>* ReactToStream(
    const Call& call, const Job::Read& read) {
  const auto reactor = std::make_shared<StreamReactor>(call);
  reactor->Begin(read, reactor);
  return reactor.get();
}

grpc::ServerUnaryReactor* ReactToEvaluate(const Call& call,
                                          const Appraisal::Read& read,
                                          grpc::ByteBuffer& response) {
  return new EvaluateReactor(call, read, response);
}

}  // namespace rondo::server
