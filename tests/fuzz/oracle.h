#ifndef RONDO_TESTS_FUZZ_ORACLE_H_
#define RONDO_TESTS_FUZZ_ORACLE_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "google/protobuf/message.h"
#include "rondo/v1/solve.pb.h"

namespace rondo::fuzz {

// Checks the answers to one problem against each other. It does not know the
// right answer, but one method's plan can refute another's proof. Each call
// returns an error if its answer contradicts itself or an earlier one.
class Oracle {
 public:
  // `request` is the solve request of the problem.
  explicit Oracle(const google::protobuf::Message& request);

  // `source` names the answer in the messages.
  absl::Status Hear(const std::string& source,
                    const v1::SolveResponse& response);
  absl::Status Hear(const std::string& source,
                    const v1::EvaluateResponse& priced);

  // `priced` is what Evaluate says of the plan of `response`.
  static absl::Status CheckPrice(const v1::SolveResponse& response,
                                 const v1::EvaluateResponse& priced);

  // `response` is from a solve that started at the plan of `initial`.
  absl::Status CheckWarmStart(const v1::SolveResponse& response,
                              const v1::EvaluateResponse& initial) const;

 private:
  struct Claim {
    std::string source;
    double value = 0;
    double noise = 0;      // How far rounding may have moved the value.
    double shortfall = 0;  // Of the plan, which ranks before the value.
  };

  // By shortfall first, and then by value.
  bool Beats(const Claim& claim, const Claim& other) const;
  absl::Status FindContradiction() const;

  const bool maximises_;
  std::vector<Claim> objectives_;  // Of feasible plans.
  std::vector<Claim> bounds_;
  std::string proved_infeasible_by_;
};

}  // namespace rondo::fuzz

#endif  // RONDO_TESTS_FUZZ_ORACLE_H_
