#ifndef RONDO_SOLVERS_INSPECTION_SOLVE_H_
#define RONDO_SOLVERS_INSPECTION_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/run.h"
#include "solvers/inspection/model.h"

namespace rondo::inspection {

enum class Algorithm : uint8_t { kAuto, kSearch, kDynamicProgram, kTabu };

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `algorithm` is one that Refuse() accepts. `initial` is null, or a plan to
// start from; it may break any rule.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_SOLVE_H_
