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
#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "rondo/wire/rpc_status.pb.h"
#include "server/jobs/outbox.h"

namespace rondo::server {
namespace {

// Payloads become the details of a google.rpc.Status.
grpc::Status ToGrpc(const absl::Status& status) {
  if (status.ok()) return grpc::Status::OK;
  const std::string message(status.message());
  wire::Status details;
  details.set_code(status.raw_code());
  details.set_message(message);
  status.ForEachPayload([&](absl::string_view url, const absl::Cord& payload) {
    google::protobuf::Any& any = *details.add_details();
    any.set_type_url(std::string(url));
    any.set_value(std::string(payload));
  });
  return {static_cast<grpc::StatusCode>(status.raw_code()), message,
          details.SerializeAsString()};
}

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

  std::optional<int> Begin(const ReadTask& read,
                           const std::shared_ptr<JobReactor>& self) {
    held_for_grpc_ = self;
    return job_->Start(read, self);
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
  UnaryReactor(const Call& call, v1::SolveResponse& response)
      : JobReactor(call), response_(response) {}

  void OnAnswer(Job::Answer answer) override {
    const grpc::Status status = ToGrpc(answer.status());
    if (answer.ok()) response_ = *std::move(answer);
    Finish(status);
  }

 private:
  v1::SolveResponse& response_;
};

// At most one write is in flight, and Finish() is called only when none is:
// the two race inside gRPC when a call is cancelled.
class StreamReactor final
    : public JobReactor<grpc::ServerWriteReactor<v1::ProgressEvent>> {
 public:
  using JobReactor::JobReactor;

  void OnQueued(int position) {
    Update([&] { outbox_.SetPosition(position); });
  }

  void OnStarted(int threads) override {
    Update([&] { outbox_.SetStarted(threads, Now()); });
  }

  void OnIncumbent(const Outcome& outcome) override {
    Update([&] { outbox_.SetIncumbent(outcome); });
  }

  void OnAnswer(Job::Answer answer) override {
    Update([&] {
      if (answer.ok()) {
        outbox_.SetResult(*std::move(answer));
      } else {
        final_status_ = ToGrpc(answer.status());
      }
    });
  }

  void OnWriteDone(bool ok) override {
    Update([&] {
      writing_ = false;
      if (!ok) final_status_ = grpc::Status::CANCELLED;
      if (ok && in_flight_.has_result()) final_status_ = grpc::Status::OK;
    });
  }

  // Whether the stream is still open.
  bool Tick() {
    const std::optional<int> position = job().Position();
    return Update(
        [&] {
          if (position) outbox_.SetPosition(*position);
        },
        /*tick=*/true);
  }

 private:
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
    lock.unlock();
    in_flight_ = std::move(letter->event);
    if (letter->incumbent) {
      // Without the memory for this one, the result may still get through.
      const absl::Status written = Guard([&] {
        *in_flight_.mutable_incumbent() = job().Describe(*letter->incumbent);
        return absl::OkStatus();
      });
      if (!written.ok()) in_flight_.mutable_heartbeat();
    }
    StartWrite(&in_flight_);
    return true;
  }

  std::mutex mutex_;
  Outbox outbox_{Now()};
  std::optional<grpc::Status> final_status_;
  bool writing_ = false;
  bool finished_ = false;
  v1::ProgressEvent in_flight_;  // Belongs to whoever set `writing_`.
};

}  // namespace

grpc::ServerUnaryReactor* ReactToSolve(const Call& call, const ReadTask& read,
                                       v1::SolveResponse& response) {
  const auto reactor = std::make_shared<UnaryReactor>(call, response);
  reactor->Begin(read, reactor);
  return reactor.get();
}

grpc::ServerWriteReactor<v1::ProgressEvent>* ReactToStream(
    const Call& call, const ReadTask& read) {
  const auto reactor = std::make_shared<StreamReactor>(call);
  if (const std::optional<int> position = reactor->Begin(read, reactor)) {
    reactor->OnQueued(*position);
    call.backend.ticker.Add([stream = std::weak_ptr(reactor)] {
      const auto open = stream.lock();
      return open && open->Tick();
    });
  }
  return reactor.get();
}

grpc::ServerUnaryReactor* ReactToEvaluate(
    const Call& call,
    const std::function<absl::StatusOr<v1::EvaluateResponse>()>& appraise,
    v1::EvaluateResponse& response) {
  const Ticket ticket = MakeTicket(call);
  const absl::Status status = Guard([&] {
    MemoryPool::Lease lease(call.backend.memory);
    if (absl::Status received = Receive(ticket, call.backend, lease);
        !received.ok())
      return received;
    absl::StatusOr<v1::EvaluateResponse> answer = appraise();
    if (!answer.ok()) return answer.status();
    response = *std::move(answer);
    return absl::OkStatus();
  });
  if (status.ok()) {
    call.backend.metrics.CountEvaluation(call.problem);
  } else {
    RecordError(ticket, status, call.backend);
  }
  grpc::ServerUnaryReactor* reactor = call.context.DefaultReactor();
  reactor->Finish(ToGrpc(status));
  return reactor;
}

}  // namespace rondo::server
