#ifndef RONDO_SOLVERS_JOB_TIMES_SOLVE_H_
#define RONDO_SOLVERS_JOB_TIMES_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/run.h"
#include "solvers/job_times/model.h"

namespace rondo::job_times {

enum class Algorithm : uint8_t {
  kAuto,
  kSearch,
  kBranchAndBound,
  kMip,
  kProcedure1,
  kProcedure2,
  kProcedure3,
  kProcedure4,
};

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `algorithm` is one that Refuse() accepts. `initial` is null, or a plan to
// start from; it may lack sites or repeat them.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::job_times

#endif  // RONDO_SOLVERS_JOB_TIMES_SOLVE_H_
