#ifndef RONDO_SOLVERS_DISPATCH_SOLVE_H_
#define RONDO_SOLVERS_DISPATCH_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/plan.h"
#include "solvers/core/run.h"
#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

enum class Algorithm : uint8_t { kAuto, kSearch };

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `initial` is null, or a plan to start from; it may break any rule.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_SOLVE_H_
