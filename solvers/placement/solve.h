#ifndef RONDO_SOLVERS_PLACEMENT_SOLVE_H_
#define RONDO_SOLVERS_PLACEMENT_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/plan.h"
#include "solvers/core/run.h"
#include "solvers/placement/model.h"

namespace rondo::placement {

enum class Algorithm : uint8_t { kAuto, kLinearProgram, kGreedy };

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// Neither method has a use for a plan to start from.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_SOLVE_H_
