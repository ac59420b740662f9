#ifndef RONDO_SOLVERS_FLEET_DRAFT_CANDIDATES_H_
#define RONDO_SOLVERS_FLEET_DRAFT_CANDIDATES_H_

#include <array>
#include <cstdint>

#include "solvers/fleet/draft/strip.h"

namespace rondo::fleet {

// The routes that a draft may put its tasks into.
struct Candidates {
  // Bit i of a set stands for candidate i.
  using Set = uint32_t;
  static constexpr int kMost = 32;

  Set All() const { return static_cast<Set>((uint64_t{1} << count) - 1); }

  std::array<int, kMost> vehicles = {};
  std::array<const Strip*, kMost> strips = {};
  std::array<float, kMost> offsets = {};  // See Strip::Offset().
  std::array<float, kMost> rooms = {};    // In the first dimension.
  int count = 0;
};

// A place for a task, and what it costs there.
struct Spot {
  float cost = 0;
  int candidate = kNobody;
  int gap = 0;
  int second_gap = 0;  // For a shipment's delivery.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_DRAFT_CANDIDATES_H_
