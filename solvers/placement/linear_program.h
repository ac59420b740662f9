#ifndef RONDO_SOLVERS_PLACEMENT_LINEAR_PROGRAM_H_
#define RONDO_SOLVERS_PLACEMENT_LINEAR_PROGRAM_H_

#include <optional>
#include <vector>

#include "solvers/core/budget.h"
#include "solvers/placement/meetings.h"

namespace rondo::placement {

// The best places for the meetings, by the program of section 6.3. Nothing if
// the budget runs out.
std::optional<std::vector<Position>> BestPoints(
    const Model& model, const std::vector<Meeting>& meetings,
    const Budget& budget);

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_LINEAR_PROGRAM_H_
