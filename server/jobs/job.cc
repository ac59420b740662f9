#include "server/jobs/job.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "server/jobs/admission.h"
#include "server/requests/response_writer.h"

namespace rondo::server {
namespace {

// How much sooner the search stops, so that shapes can be fetched in time.
Seconds ShapesMargin(Seconds time_left) {
  return std::min(time_left / 5, Seconds(1));
}

std::vector<v1::Plan*> PlansOf(v1::SolveResponse& response) {
  std::vector<v1::Plan*> plans;
  if (response.has_plan()) plans.push_back(response.mutable_plan());
  if (response.has_closest_plan())
    plans.push_back(response.mutable_closest_plan());
  for (v1::FrontPoint& point : *response.mutable_front()) {
    if (point.has_plan()) plans.push_back(point.mutable_plan());
  }
  return plans;
}

absl::Status CancelledInQueue() {
  return absl::CancelledError("cancelled in the queue");
}

}  // namespace

void Job::Start(const Read& read, std::shared_ptr<Listener> listener) {
  listener_ = std::move(listener);
  const auto check = [self = shared_from_this(), read](Team& /*team*/) {
    self->Check(read);
    return nullptr;
  };
  const absl::Status received = Guard([&] {
    if (absl::Status status = Receive(ticket_, backend_, lease_); !status.ok())
      return status;
    if (backend_.readers.Submit(1, check)) return absl::OkStatus();
    return absl::ResourceExhaustedError(absl::StrCat(
        "the server has its limit of ", backend_.readers.capacity(),
        " requests that wait to be read"));
  });
  if (!received.ok()) End(received);
}

std::optional<int> Job::Position() const {
  return place_ ? backend_.queue.Position(*place_) : std::nullopt;
}

absl::StatusOr<v1::SolveResponse> Job::Describe(
    Outcome outcome, MemoryPool::Lease& lease) const {
  const Catalogue& catalogue = task_.problem.catalogue;
  if (absl::Status status = AdmitOutcome(outcome, catalogue, lease);
      !status.ok())
    return status;
  v1::SolveResponse response = WriteResponse(outcome, queued_, catalogue);
  response.mutable_summary()->set_request_id(ticket_.request_id);
  return response;
}

void Job::Check(const Read& read) {
  bool fetching = false;
  const absl::Status status = Guard([&] {
    if (cancel_.stop_requested()) return CancelledInQueue();
    absl::StatusOr<Task> task = read(lease_);
    fetching = task.ok() && task->problem.provisional;
    // A provisional task claims its search only to learn early if there is
    // room.
    MemoryPool::Lease trial(backend_.memory);
    absl::Status accepted = Accept(std::move(task), fetching ? trial : lease_);
    if (!accepted.ok() || !fetching) return accepted;
    accepted = AdmitRoads(task_.roads.travels, task_.problem.catalogue,
                          backend_.capacity, lease_, fetch_lease_);
    trial.Release();
    return accepted.ok() ? StartFetching() : accepted;
  });
  if (!status.ok()) return End(status);
  if (!fetching) JoinQueue();
}

absl::Status Job::Accept(absl::StatusOr<Task> task, MemoryPool::Lease& lease) {
  if (!task.ok()) return task.status();
  task_ = *std::move(task);
  if (const auto left = ticket_.time_left) {
    task_.options.limits.deadline =
        TimeToAnswer(ticket_) -
        (task_.roads.shapes ? ShapesMargin(*left) : Seconds(0));
  }
  return AdmitTask(task_, backend_.capacity, lease);
}

absl::Status Job::StartFetching() {
  return StartErrand(backend_, [self = shared_from_this()] {
    const absl::Status status = Guard([&] { return self->Fetch(); });
    if (!status.ok()) return self->End(status);
    self->JoinQueue();
  });
}

absl::Status Job::Fetch() {
  // A job that has not started is turned away when the server drains.
  const std::stop_callback on_drain(backend_.draining.get_token(),
                                    [&] { cancel_.request_stop(); });
  absl::StatusOr<RoadTables> tables = FetchTables(
      task_.roads.travels, PatienceOf(ticket_, backend_, cancel_.get_token()),
      [&](const v1::Fetching& progress) { listener_->OnFetching(progress); });
  if (backend_.draining.stop_requested()) return ShuttingDown();
  if (!tables.ok()) return tables.status();
  absl::StatusOr<Task> task =
      std::exchange(task_.roads.read_again, nullptr)(*tables);
  tables->clear();
  fetch_lease_.Release();
  return Accept(std::move(task), lease_);
}

void Job::JoinQueue() {
  // Once the job is queued it may end at any moment, and give up its listener.
  const std::shared_ptr<Listener> listener = listener_;
  const absl::Status status = Guard([&] { return Enqueue(); });
  if (!status.ok()) return End(status);
  Announce(*listener);
}

absl::Status Job::Enqueue() {
  if (backend_.draining.stop_requested()) return ShuttingDown();
  place_ = backend_.queue.Submit(
      task_.options.threads, [self = shared_from_this()](Team& team) {
        return [self, status = Guard([&] { return self->Solve(team); })] {
          self->AfterSearch(status);
        };
      });
  if (place_) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the queue is full: its limit (--queue) is ",
                   backend_.queue.capacity(), " waiting jobs"));
}

void Job::Announce(Listener& listener) {
  listener.OnQueued(Position().value_or(1));
  // If the stop has come already, its callback runs at once.
  on_cancel_.emplace(cancel_.get_token(), [job = weak_from_this()] {
    if (const auto self = job.lock()) self->Withdraw(CancelledInQueue());
  });
  on_drain_.emplace(backend_.draining.get_token(), [job = weak_from_this()] {
    if (const auto self = job.lock()) self->Withdraw(ShuttingDown());
  });
}

void Job::Withdraw(const absl::Status& why) {
  if (place_ && backend_.queue.Withdraw(*place_)) End(why);
}

absl::Status Job::Solve(Team& team) {
  queued_ = Now() - ticket_.arrival;
  bool first = true;
  absl::Status room;
  const auto on_incumbent = [&](const Outcome& outcome) {
    if (std::exchange(first, false)) {
      backend_.metrics.CountFirstPlan(ticket_.problem, outcome.elapsed);
      // The first plan shows how large the response will be. If there is no
      // room for it, the caller should not wait for the search to learn that.
      if (outcome.best) {
        room =
            AdmitResponse({outcome, task_.problem.catalogue}, response_lease_);
      }
      if (!room.ok()) cancel_.request_stop();
    }
    if (room.ok()) listener_->OnIncumbent(outcome);
  };
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  listener_->OnStarted(team.size());
  Outcome outcome =
      Perform(task_, team,
              {.cancel = cancel_.get_token(),
               .on_incumbent = on_incumbent,
               .reserve = [&](double bytes) { return lease_.Claim(bytes); }});
  if (!room.ok()) return room;
  if (outcome.refusal)
    return absl::ResourceExhaustedError("algorithm: " +
                                        outcome.refusal->message);
  if (outcome.stop_reason == StopReason::kCancelled &&
      backend_.stopping.stop_requested())
    outcome.stop_reason = StopReason::kShutdown;
  absl::StatusOr<v1::SolveResponse> response =
      Describe(std::move(outcome), response_lease_);
  if (!response.ok()) return response.status();
  response_ = *std::move(response);
  return task_.roads.shapes ? absl::OkStatus() : Deliver();
}

void Job::AfterSearch(const absl::Status& status) {
  if (!status.ok() || !task_.roads.shapes) return End(status);
  const absl::Status started = Guard([&] { return StartShaping(); });
  if (started.ok()) return;
  End(Guard([&] {
    response_.mutable_summary()->add_warnings(ShapesLeftOut(started));
    return Deliver();
  }));
}

absl::Status Job::StartShaping() {
  return StartErrand(backend_, [self = shared_from_this()] {
    self->End(Guard([&] { return self->Shape(); }));
  });
}

absl::Status Job::Shape() {
  const std::stop_callback on_stop(backend_.stopping.get_token(),
                                   [&] { cancel_.request_stop(); });
  for (const std::string& warning : AddShapes(
           PlansOf(response_), task_.roads.travels, task_.problem.catalogue,
           PatienceOf(ticket_, backend_, cancel_.get_token()), response_lease_))
    response_.mutable_summary()->add_warnings(warning);
  return Deliver();
}

absl::Status Job::Deliver() {
  const v1::Summary summary = response_.summary();
  const auto wire_bytes = static_cast<double>(response_.ByteSizeLong());
  if (absl::Status status = listener_->OnResult(std::exchange(response_, {}));
      !status.ok())
    return status;
  // Only the encoded response is left.
  response_lease_.Resize(wire_bytes);
  backend_.metrics.CountJob(ticket_.problem, summary);
  backend_.log.Write(
      Log::Level::kInfo, "solved",
      {{"request_id", ticket_.request_id},
       {"problem", ticket_.problem},
       {"status", v1::Status_Name(summary.status())},
       {"stop_reason", v1::StopReason_Name(summary.stop_reason())},
       {"algorithm", summary.algorithm()},
       {"threads", 1.0 * task_.options.threads},
       {"queued_seconds", queued_.count()},
       {"total_seconds", (Now() - ticket_.arrival).count()}});
  return absl::OkStatus();
}

void Job::End(const absl::Status& status) {
  // A reader that stalls must not hold on to the model.
  task_.problem.evaluate = nullptr;
  task_.problem.evaluate_within = nullptr;
  task_.problem.refuse = nullptr;
  task_.problem.solve = nullptr;
  task_.problem.shorten = nullptr;
  task_.initial.reset();
  task_.roads = {};
  lease_.Release();
  fetch_lease_.Release();
  if (!status.ok()) RecordError(ticket_, status, backend_);
  std::exchange(listener_, nullptr)->OnEnd(status);
}

}  // namespace rondo::server
