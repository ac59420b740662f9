#ifndef RONDO_SOLVERS_ORDER_DELIVERY_SOLVE_H_
#define RONDO_SOLVERS_ORDER_DELIVERY_SOLVE_H_

#include <cstdint>
#include <optional>

#include "solvers/core/run.h"
#include "solvers/order_delivery/model.h"

namespace rondo::order_delivery {

enum class Algorithm : uint8_t {
  kAuto,
  kSearch,
  kDynamicProgram,
  kBinaryProgram,
  kWspt,
  kLocalSearch2Opt,
  kLocalSearch2Exchange,
  kTabu2Opt,
  kTabu2Exchange,
  kGenetic,
  kIls,
};

std::optional<Refusal> Refuse(const Model& model, Algorithm algorithm);

// `algorithm` is one that Refuse() accepts. `initial` is null, or a plan to
// start from; it may lack jobs or repeat them.
void Solve(const Model& model, Algorithm algorithm, const Plan* initial,
           Run& run);

}  // namespace rondo::order_delivery

#endif  // RONDO_SOLVERS_ORDER_DELIVERY_SOLVE_H_
