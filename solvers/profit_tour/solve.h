#ifndef RONDO_SOLVERS_PROFIT_TOUR_SOLVE_H_
#define RONDO_SOLVERS_PROFIT_TOUR_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/plan.h"
#include "solvers/core/run.h"
#include "solvers/profit_tour/model.h"

namespace rondo::profit_tour {

enum class Algorithm : uint8_t {
  kAuto,
  kSearch,
  kDynamicProgram,
  kLine,
  kTree,
  kKalmanson,
  kFptas
};

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `algorithm` is one that Refuse() accepts. `initial` is null, or a plan to
// start from; it may break any rule.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::profit_tour

#endif  // RONDO_SOLVERS_PROFIT_TOUR_SOLVE_H_
