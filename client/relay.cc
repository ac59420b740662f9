#include "client/relay.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/message.h"
#include "google/protobuf/util/time_util.h"

namespace rondo::client {
namespace {

google::protobuf::Duration ToProto(Relay::Clock::duration time) {
  return google::protobuf::util::TimeUtil::NanosecondsToDuration(
      std::chrono::nanoseconds(time).count());
}

void MarkInterrupted(const absl::Status& status, const CallOptions& options,
                     v1::Summary& summary) {
  if (options.cancel.stop_requested()) {
    summary.set_stop_reason(v1::STOP_REASON_CANCELLED);
  } else if (absl::IsDeadlineExceeded(status)) {
    summary.set_stop_reason(v1::STOP_REASON_DEADLINE);
  } else if (summary.stop_reason() != v1::STOP_REASON_SHUTDOWN) {
    summary.set_stop_reason(v1::STOP_REASON_CONNECTION_LOST);
    summary.add_warnings(absl::StrCat(
        "the call failed; this is the last plan it sent: ", status.message()));
  }
}

}  // namespace

const Message* Relay::NextRequest() {
  if (started_) earlier_time_ += last_heard_ - *started_;
  started_.reset();
  earlier_iterations_ += std::exchange(iterations_, 0);
  if (!best_) {
    earlier_time_ = {};  // Nothing came of it.
    return &request_;
  }
  continued_.reset(request_.New());
  continued_->CopyFrom(request_);
  if (best_->has_plan())
    MutableField(*continued_, "initial_plan").CopyFrom(best_->plan());
  auto& options =
      dynamic_cast<v1::SolveOptions&>(MutableField(*continued_, "options"));
  if (options.has_time_limit()) {
    if (options.time_limit() <= ToProto(earlier_time_)) return nullptr;
    *options.mutable_time_limit() -= ToProto(earlier_time_);
  }
  if (options.has_iteration_limit()) {
    if (options.iteration_limit() <= earlier_iterations_) return nullptr;
    options.set_iteration_limit(options.iteration_limit() -
                                earlier_iterations_);
  }
  return continued_.get();
}

void Relay::Hear(v1::ProgressEvent& event) {
  last_heard_ = Clock::now();
  if (event.has_started()) started_ = last_heard_;
  if (!event.has_incumbent() && !event.has_result()) {
    if (event.heartbeat().has_elapsed())
      *event.mutable_heartbeat()->mutable_elapsed() += ToProto(earlier_time_);
    if (on_event_) on_event_(event);
    return;
  }
  v1::SolveResponse& response =
      event.has_result() ? *event.mutable_result() : *event.mutable_incumbent();
  v1::Summary& summary = *response.mutable_summary();
  finished_ =
      event.has_result() && summary.stop_reason() != v1::STOP_REASON_SHUTDOWN;
  iterations_ = summary.iterations();
  if (continued_) {
    *summary.mutable_elapsed() += ToProto(earlier_time_);
    if (summary.has_time_to_best())
      *summary.mutable_time_to_best() += ToProto(earlier_time_);
    summary.set_iterations(earlier_iterations_ + iterations_);
    summary.add_warnings(
        "a server was lost, and another went on from its last plan");
    // A front cannot be handed over, so the new one has to catch up first.
    if (best_ && response.front_size() < best_->front_size() &&
        summary.status() != v1::STATUS_OPTIMAL) {
      *response.mutable_front() = best_->front();
    }
  }
  if (event.has_incumbent() && on_event_) on_event_(event);
  best_ = std::move(response);
}

absl::StatusOr<v1::SolveResponse> Relay::Conclude(const absl::Status& status,
                                                  const CallOptions& options) {
  if (!best_) return status;
  if (!finished_) MarkInterrupted(status, options, *best_->mutable_summary());
  v1::ProgressEvent event;
  *event.mutable_result() = *std::move(best_);
  if (on_event_) on_event_(event);
  return std::move(*event.mutable_result());
}

}  // namespace rondo::client
