#include "client/vroom/answer.h"

#include <algorithm>
#include <chrono>
#include <exception>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/formats/json_document.h"
#include "client/vroom/field.h"
#include "client/vroom/plan_mode.h"
#include "client/vroom/response.h"
#include "client/vroom/timetable.h"
#include "client/vroom/translation.h"

namespace rondo::client::vroom {
namespace {

// More threads than a server has are reduced anyway.
constexpr int64_t kMostThreads = 256;

// The keys are those of vroom-express. None of them names a router.
absl::Status ReadOwnOptions(const nlohmann::json& root, Options& options,
                            std::vector<std::string>& warnings) {
  Findings findings;
  const Field given = Field(root, findings)["options"];
  given.NoteKeysOtherThan({"g", "c", "t", "x", "l"});
  options.geometry = given["g"].Flag(options.geometry);
  options.plan_mode = given["c"].Flag(options.plan_mode);
  options.threads = static_cast<int>(
      std::clamp<int64_t>(given["t"].Whole(options.threads), 1, kMostThreads));
  options.exploration = static_cast<int>(std::min<int64_t>(
      given["x"].Whole(options.exploration), kDeepestExploration));
  if (given["l"].given()) options.limit = given["l"].Number(0);
  if (options.limit.value_or(0) < 0) given["l"].Fail("must not be negative");
  for (const auto& [key, place] : findings.unknown_keys)
    warnings.push_back(place + ": is not one of g, c, t, x and l");
  return findings.status;
}

// One request on its way to a response.
class Errand {
 public:
  Errand(Options options, const Client& client, const CallOptions& call,
         const Client::OnEvent& on_event, std::vector<std::string>& warnings)
      : options_(options),
        client_(client),
        call_(call),
        on_event_(on_event),
        warnings_(warnings) {}

  absl::StatusOr<std::string> Run(const Source& source) {
    if (absl::Status status = Read(source); !status.ok()) return status;
    Solution solution = {.plan_mode = options_.plan_mode,
                         .geometry = options_.geometry,
                         .loading = Lap()};
    auto tours = options_.plan_mode ? GivenTours() : Search();
    if (!tours.ok()) return tours.status();
    solution.tours = *std::move(tours);
    solution.solving = Lap();
    for (Tour& tour : solution.tours) {
      absl::Status status =
          Measure(request_, options_.geometry, client_, call_, tour);
      if (!status.ok()) return status;
    }
    solution.routing = Lap();
    for (Tour& tour : solution.tours) {
      if (absl::Status status = Time(tour); !status.ok()) return status;
    }
    solution.solving += Lap();
    return WriteSolution(request_, solution);
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::chrono::milliseconds Lap() {
    const Clock::time_point before = std::exchange(lap_, Clock::now());
    return std::chrono::duration_cast<std::chrono::milliseconds>(lap_ - before);
  }

  absl::Status Read(const Source& source) {
    const JsonDocument document(source);
    absl::Status status = document.status();
    if (status.ok() && options_.from_request)
      status = ReadOwnOptions(document.json(), options_, warnings_);
    if (!status.ok()) return status;
    auto request = ReadRequest(document.json(), options_.geometry);
    if (!request.ok()) return request.status();
    request_ = *std::move(request);
    warnings_.insert(warnings_.end(), request_.ignored.begin(),
                     request_.ignored.end());
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<Tour>> GivenTours() const {
    std::vector<Tour> tours;
    for (int index = 0; index < std::ssize(request_.vehicles); ++index) {
      const std::vector<Step>& steps = request_.vehicles[index].steps;
      if (!steps.empty()) tours.push_back({.vehicle = index, .steps = steps});
    }
    return tours;
  }

  absl::StatusOr<std::vector<Tour>> Search() {
    const Translation translation(request_);
    v1::DispatchRequest dispatch;
    absl::Status status =
        translation.Fill(Translation::Distances::kThoseThatMatter, dispatch);
    if (status.ok() && dispatch.has_initial_plan())
      status = CheckSteps(translation, dispatch);
    if (!status.ok()) return status;

    std::optional<double> seconds = options_.limit;
    if (seconds)
      *seconds -= std::chrono::duration<double>(Clock::now() - begun_).count();
    *dispatch.mutable_options() = EffortFor(
        static_cast<int>(request_.tasks.size()), options_.exploration, seconds);
    dispatch.mutable_options()->set_threads(options_.threads);
    auto response = client_.Stream(dispatch, on_event_, call_);
    // However short its limit, VROOM finishes a first plan.
    if (response.ok() && response->summary().iterations() == 0 &&
        response->summary().status() != v1::STATUS_FEASIBLE &&
        response->summary().stop_reason() == v1::STOP_REASON_TIME_LIMIT) {
      dispatch.clear_options();
      dispatch.mutable_options()->set_iteration_limit(1);
      response = client_.Stream(dispatch, on_event_, call_);
    }
    if (!response.ok()) return response.status();
    if (!response->has_plan())
      return absl::AbortedError("the search was stopped before it had a plan");
    // The others are about unassigned tasks and threads, which need no warning.
    for (const std::string& warning : response->summary().warnings()) {
      if (absl::StrContains(warning, "router")) warnings_.push_back(warning);
    }
    return translation.ToursOf(response->plan());
  }

  // Rondo would repair steps that break a rule, but VROOM refuses them.
  absl::Status CheckSteps(const Translation& translation,
                          const v1::DispatchRequest& dispatch) const {
    v1::DispatchEvaluateRequest check;
    *check.mutable_problem() = dispatch.problem();
    *check.mutable_plan() = dispatch.initial_plan();
    const auto response = client_.Evaluate(check, call_);
    if (!response.ok() || response->violations().empty())
      return response.status();
    return absl::InvalidArgumentError(
        translation.Describe(response->violations(0)));
  }

  absl::Status Time(Tour& tour) const {
    if (options_.plan_mode) return TimeGivenTour(request_, tour);
    TimeValidTour(request_, tour);
    return absl::OkStatus();
  }

  Options options_;
  const Client& client_;
  const CallOptions& call_;
  const Client::OnEvent& on_event_;
  std::vector<std::string>& warnings_;
  const Clock::time_point begun_ = Clock::now();
  Clock::time_point lap_ = begun_;
  Request request_;
};

Code CodeOf(const absl::Status& status) {
  if (absl::IsInvalidArgument(status)) return kInputError;
  if (absl::IsOutOfRange(status)) return kTooLarge;
  // What is not found is a way between two steps.
  return IsRouterFailure(status) || absl::IsNotFound(status) ? kRoutingError
                                                             : kInternalError;
}

// The server knows a profile as the name of a router.
std::string MessageOf(const absl::Status& status) {
  for (const FieldFault& fault : FieldFaults(status)) {
    if (fault.field.ends_with(".roads.router"))
      return "a vehicle's profile " + fault.description;
  }
  return std::string(status.message());
}

}  // namespace

Reply Refuse(const absl::Status& status) {
  const Code code = CodeOf(status);
  const std::string message = MessageOf(status);
  return {code, WriteError(code, message), {status.code(), message}};
}

Reply Answer(const Source& source, Options options, const Client& client,
             const CallOptions& call, const Client::OnEvent& on_event) {
  std::vector<std::string> warnings;
  absl::StatusOr<std::string> json;
  try {
    json = Errand(options, client, call, on_event, warnings).Run(source);
  } catch (const std::exception& error) {
    json = absl::InternalError(error.what());
  }
  Reply reply =
      json.ok() ? Reply{.json = *std::move(json)} : Refuse(json.status());
  reply.warnings = std::move(warnings);
  return reply;
}

}  // namespace rondo::client::vroom
