#include "tests/fuzz/oracle.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "rondo/v1/inspection.pb.h"
#include "rondo/v1/patrol.pb.h"
#include "rondo/v1/profit_tour.pb.h"
#include "rondo/v1/repairman.pb.h"
#include "tests/fuzz/numbers.h"

namespace rondo::fuzz {
namespace {

bool Maximises(const google::protobuf::Message& request) {
  if (const auto* patrol = dynamic_cast<const v1::PatrolRequest*>(&request))
    return patrol->problem().has_servers();
  if (const auto* tour = dynamic_cast<const v1::ProfitTourRequest*>(&request))
    return !tour->problem().has_min_profit();
  return request.GetDescriptor() == v1::InspectionRequest::descriptor() ||
         request.GetDescriptor() == v1::RepairmanRequest::descriptor();
}

// An objective may be a small difference of large times, so its noise also
// grows with the largest number in the plan. A huge number that the plan does
// not use excuses nothing.
double Noise(double value, v1::Plan plan) {
  constexpr double kShareOfValue = 1e-6;
  constexpr double kShareOfLargest = 1e-13;
  double largest = 0;
  ChangeNumbers(plan, [&](const Field& /*field*/, double number) {
    if (std::isfinite(number)) largest = std::max(largest, std::abs(number));
    return number;
  });
  return kShareOfValue * std::max(1.0, std::abs(value)) +
         kShareOfLargest * largest;
}

bool SameShortfall(double first, double second) {
  constexpr double kShare = 1e-9;
  return std::abs(first - second) <= kShare * std::max(first, second);
}

template <typename Answer>
absl::Status FindNan(const std::string& source, Answer answer) {
  absl::Status status;
  ChangeNumbers(answer, [&](const Field& field, double number) {
    if (std::isnan(number))
      status = absl::InternalError(source + " has NaN in " + field.full_name());
    return number;
  });
  return status;
}

}  // namespace

Oracle::Oracle(const google::protobuf::Message& request)
    : maximises_(Maximises(request)) {}

absl::Status Oracle::Hear(const std::string& source,
                          const v1::SolveResponse& response) {
  if (absl::Status status = FindNan(source, response); !status.ok())
    return status;
  const v1::Summary& summary = response.summary();
  const auto claim = [&](double value) {
    return Claim{source, value, Noise(value, response.plan()),
                 summary.shortfall()};
  };
  if (response.has_plan()) objectives_.push_back(claim(summary.objective()));
  if (summary.has_bound()) bounds_.push_back(claim(summary.bound()));
  if (response.has_plan() && summary.status() == v1::STATUS_OPTIMAL)
    bounds_.push_back(claim(summary.objective()));
  if (summary.status() == v1::STATUS_INFEASIBLE) proved_infeasible_by_ = source;
  return FindContradiction();
}

absl::Status Oracle::Hear(const std::string& source,
                          const v1::EvaluateResponse& priced) {
  if (absl::Status status = FindNan(source, priced); !status.ok())
    return status;
  if (priced.feasible()) {
    objectives_.push_back({source, priced.objective(),
                           Noise(priced.objective(), priced.plan()),
                           priced.shortfall()});
  }
  return FindContradiction();
}

absl::Status Oracle::CheckPrice(const v1::SolveResponse& response,
                                const v1::EvaluateResponse& priced) {
  const v1::Summary& summary = response.summary();
  if (!priced.violations().empty()) {
    return absl::InternalError(
        absl::StrCat("the plan of ", summary.algorithm(),
                     " is broken: ", priced.violations(0).message()));
  }
  if (!SameShortfall(priced.shortfall(), summary.shortfall())) {
    return absl::InternalError(absl::StrFormat(
        "%s reports a shortfall of %.17g, but Evaluate one of %.17g",
        summary.algorithm(), summary.shortfall(), priced.shortfall()));
  }
  if (std::abs(priced.objective() - summary.objective()) <=
      Noise(summary.objective(), response.plan()))
    return absl::OkStatus();
  return absl::InternalError(absl::StrFormat(
      "%s prices its plan at %.17g, but Evaluate at %.17g", summary.algorithm(),
      summary.objective(), priced.objective()));
}

absl::Status Oracle::CheckWarmStart(const v1::SolveResponse& response,
                                    const v1::EvaluateResponse& initial) const {
  if (!initial.feasible() || !response.front().empty()) return absl::OkStatus();
  if (!response.has_plan())
    return absl::InternalError("a warm start lost its feasible plan");
  const Claim before = {.value = initial.objective(),
                        .noise = Noise(initial.objective(), initial.plan()),
                        .shortfall = initial.shortfall()};
  const Claim after = {.value = response.summary().objective(),
                       .shortfall = response.summary().shortfall()};
  if (!Beats(before, after)) return absl::OkStatus();
  return absl::InternalError(absl::StrFormat(
      "a warm start went from %.17g to %.17g, and its shortfall from %g to %g",
      before.value, after.value, before.shortfall, after.shortfall));
}

bool Oracle::Beats(const Claim& claim, const Claim& other) const {
  if (!SameShortfall(claim.shortfall, other.shortfall))
    return claim.shortfall < other.shortfall;
  const double lead =
      maximises_ ? claim.value - other.value : other.value - claim.value;
  return lead > claim.noise + other.noise;
}

absl::Status Oracle::FindContradiction() const {
  for (const Claim& objective : objectives_) {
    if (!proved_infeasible_by_.empty()) {
      return absl::InternalError(absl::StrCat(
          proved_infeasible_by_, " says that there is no plan, but ",
          objective.source, " has one"));
    }
    for (const Claim& bound : bounds_) {
      // A bound holds for every plan whose shortfall is no larger.
      Claim rival = objective;
      rival.shortfall = std::max(objective.shortfall, bound.shortfall);
      if (!Beats(rival, bound)) continue;
      return absl::InternalError(absl::StrFormat(
          "%s says that no plan beats %.17g, but %s has one of %.17g",
          bound.source, bound.value, objective.source, objective.value));
    }
  }
  return absl::OkStatus();
}

}  // namespace rondo::fuzz
