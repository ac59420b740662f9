#ifndef RONDO_SOLVERS_PLACEMENT_GREEDY_H_
#define RONDO_SOLVERS_PLACEMENT_GREEDY_H_

#include <vector>

#include "solvers/placement/meetings.h"

namespace rondo::placement {

// GREEDY (sections 6.2 and 6.4.1): each meeting as soon as it can be, and among
// such places the one that moves the rack or the board least.
std::vector<Position> GreedyPoints(const Model& model,
                                   const std::vector<Meeting>& meetings);

}  // namespace rondo::placement

#endif  // RONDO_SOLVERS_PLACEMENT_GREEDY_H_
