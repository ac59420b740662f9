#include "tests/fuzz/exercise.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "client/client.h"
#include "client/formats/request.h"
#include "rondo/v1/dispatch.pb.h"
#include "server/rpc/server.h"
#include "tests/fuzz/oracle.h"

namespace rondo::fuzz {
namespace {

constexpr int kIterations = 30;
constexpr int kTimeLimitNanoseconds = 200'000'000;

const client::Client& LocalClient() {
  // Never destroyed: a fuzzer exits from wherever it is.
  static const server::Server* const kServer =
      server::Server::Start(
          {.capacity = {.workers = 1, .locations = 200, .memory_bytes = 2e8}})
          .value()
          .release();
  static const auto* const kClient =
      new client::Client({kServer->InProcessChannel()});
  return *kClient;
}

absl::Status UnlessRefused(const absl::Status& status) {
  return absl::IsInvalidArgument(status) || absl::IsResourceExhausted(status)
             ? absl::OkStatus()
             : status;
}

// Backwards and without times, which is often infeasible.
v1::Plan Scrambled(v1::Plan plan) {
  for (v1::Route& route : *plan.mutable_routes()) {
    route.clear_departure();
    std::ranges::reverse(*route.mutable_visits());
    for (v1::Visit& visit : *route.mutable_visits()) {
      visit.clear_arrival();
      visit.clear_start();
      visit.clear_end();
    }
  }
  for (v1::Step& step : *plan.mutable_steps()) {
    const std::string id = step.id();
    step.Clear();
    step.set_id(id);
  }
  return plan;
}

// The calls for one request.
class Examination {
 public:
  Examination(const client::ProblemType& type, client::Message& request)
      : type_(type), request_(request), oracle_(request) {}

  absl::Status Run() {
    auto& options = dynamic_cast<v1::SolveOptions&>(
        client::MutableField(request_, "options"));
    options.set_iteration_limit(kIterations);
    options.mutable_time_limit()->set_seconds(0);
    options.mutable_time_limit()->set_nanos(kTimeLimitNanoseconds);

    auto* const day = dynamic_cast<v1::DispatchRequest*>(&request_);
    std::optional<double> now;
    if (day != nullptr && day->has_now()) {
      now = day->now();
      day->clear_now();
    }

    std::vector<v1::Plan> starts = {InitialPlan()};
    absl::Status status = SolveWithEveryAlgorithm();
    if (found_) starts.insert(starts.end(), {*found_, Scrambled(*found_)});
    for (const v1::Plan& plan : starts) status.Update(StartFrom(plan));
    if (!now) return status;
    day->set_now(*now);
    for (const v1::Plan& plan : starts) status.Update(PlanAgain(plan));
    return status;
  }

 private:
  v1::Plan& InitialPlan() {
    return dynamic_cast<v1::Plan&>(
        client::MutableField(request_, "initial_plan"));
  }

  // Leaves the request with its own algorithm, and without an initial plan.
  absl::Status SolveWithEveryAlgorithm() {
    const auto& reflection = *request_.GetReflection();
    const auto& fields = *request_.GetDescriptor();
    reflection.ClearField(&request_, fields.FindFieldByName("initial_plan"));
    const auto* const algorithm = fields.FindFieldByName("algorithm");
    const int own = reflection.GetEnumValue(request_, algorithm);
    absl::Status status;
    for (int i = 0; i < algorithm->enum_type()->value_count(); ++i) {
      const auto* const value = algorithm->enum_type()->value(i);
      reflection.SetEnum(&request_, algorithm, value);
      status.Update(UnlessRefused(Solve(value->name()).status()));
    }
    reflection.SetEnumValue(&request_, algorithm, own);
    return status;
  }

  absl::Status StartFrom(const v1::Plan& plan) {
    const auto priced = Evaluate(plan);
    if (!priced.ok()) return UnlessRefused(priced.status());
    if (absl::Status status = oracle_.Hear("Evaluate", *priced); !status.ok())
      return status;
    InitialPlan() = plan;
    const auto response = Solve("a warm start");
    if (!response.ok()) return UnlessRefused(response.status());
    return oracle_.CheckWarmStart(*response, *priced);
  }

  // With `now`, the answer holds only for this past, and keeps what that broke.
  // So it is compared with no other answer, and only with a feasible start.
  absl::Status PlanAgain(const v1::Plan& plan) {
    const auto before = Evaluate(plan);
    if (!before.ok()) return UnlessRefused(before.status());
    InitialPlan() = plan;
    const auto response = LocalClient().Solve(request_);
    if (!response.ok()) return UnlessRefused(response.status());
    absl::Status status = Oracle(request_).Hear("planning again", *response);
    status.Update(oracle_.CheckWarmStart(*response, *before));
    if (!status.ok() || !before->feasible()) return status;
    const auto after = Evaluate(response->plan());
    return after.ok() ? Oracle::CheckPrice(*response, *after) : after.status();
  }

  absl::StatusOr<v1::SolveResponse> Solve(const std::string& source) {
    auto response = LocalClient().Solve(request_);
    if (!response.ok()) return response;
    absl::Status status = oracle_.Hear(source, *response);
    if (response->has_plan()) {
      found_ = response->plan();
      const auto priced = Evaluate(response->plan());
      status.Update(priced.ok() ? Oracle::CheckPrice(*response, *priced)
                                : priced.status());
    }
    if (!status.ok()) return status;
    return response;
  }

  absl::StatusOr<v1::EvaluateResponse> Evaluate(const v1::Plan& plan) const {
    return LocalClient().Evaluate(*type_.NewEvaluateRequest(request_, plan));
  }

  const client::ProblemType& type_;
  client::Message& request_;
  Oracle oracle_;
  std::optional<v1::Plan> found_;
};

}  // namespace

absl::Status Exercise(const client::ProblemType& type,
                      const std::string& bytes) {
  std::vector<client::Source> sources;
  for (const absl::string_view part : absl::StrSplit(bytes, '\f')) {
    auto source = client::Decode("input", std::string(part));
    if (!source.ok()) return absl::OkStatus();
    sources.push_back(*std::move(source));
  }
  const auto request = client::ReadRequest(type, sources);
  if (!request.ok()) return absl::OkStatus();
  return Examination(type, **request).Run();
}

}  // namespace rondo::fuzz
