#ifndef RONDO_SOLVERS_REPAIRMAN_PROOF_H_
#define RONDO_SOLVERS_REPAIRMAN_PROOF_H_

#include <optional>

#include "solvers/core/run.h"
#include "solvers/repairman/instance.h"

namespace rondo::repairman {

// An exact method has found `best` to be the best routes, or that there are
// none. Offers them, and proves that unless rounding leaves a doubt. Returns
// whether it did.
bool Conclude(const Instance& instance, const std::optional<Sequences>& best,
              Run& run);

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_PROOF_H_
