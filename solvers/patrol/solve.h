#ifndef RONDO_SOLVERS_PATROL_SOLVE_H_
#define RONDO_SOLVERS_PATROL_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/plan.h"
#include "solvers/core/run.h"
#include "solvers/patrol/model.h"

namespace rondo::patrol {

enum class Algorithm : uint8_t { kAuto, kSearch, kStates, kLine, kTree };

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `algorithm` is one that Refuse() accepts. `initial` is null, or a plan to
// start from; it may break any rule.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::patrol

#endif  // RONDO_SOLVERS_PATROL_SOLVE_H_
