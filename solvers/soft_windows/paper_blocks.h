#ifndef RONDO_SOLVERS_SOFT_WINDOWS_PAPER_BLOCKS_H_
#define RONDO_SOLVERS_SOFT_WINDOWS_PAPER_BLOCKS_H_

#include <vector>

#include "solvers/soft_windows/pricer.h"

// The blocks of the paper's sections IV and V, on the times without idling.

namespace rondo::soft_windows {

struct Block {
  enum class Kind : uint8_t { kEarly, kOnTime, kTardy };

  Kind kind = Kind::kOnTime;
  int first = 0;  // Positions.
  int last = 0;
};

// Cuts the route into blocks, each as long as it can be: stops that are all on
// time, that would all be tardy even if first, or all early even if last.
std::vector<Block> FindBlocks(const Instance& instance,
                              const TimedRoute& route);

// Reorders a block that is not theta-optimal between its assignment bounds,
// unless that makes the route dearer.
void Rearrange(const Instance& instance, const Block& block, Pricer& pricer,
               TimedRoute& route);

}  // namespace rondo::soft_windows

#endif  // RONDO_SOLVERS_SOFT_WINDOWS_PAPER_BLOCKS_H_
