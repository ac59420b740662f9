#ifndef RONDO_SOLVERS_FLEET_BREAKS_H_
#define RONDO_SOLVERS_FLEET_BREAKS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/fleet/costs.h"
#include "solvers/fleet/windows.h"

// A driver takes all breaks, in their order. One may interrupt a leg or a wait,
// so the breaks between two halts run side by side with the leg:
//
//   leave                                                   ready
//     |--- drive ---|== break ==|--- drive ---|-- wait --|    |
//
// The vehicle is ready at the next halt when the last of those breaks is over,
// and no sooner than the leg and the breaks take together.

namespace rondo::fleet {

struct Break {
  double duration = 0;
  Windows windows = {Window()};
  Due due;  // Only to measure how late a break is that fits nowhere.
  std::vector<double> max_load;  // By dimension. Empty if there is no limit.
};

// Some of a vehicle's breaks, of which it has fewer than 64.
class BreakSet {
 public:
  void Add(int index) { bits_ |= uint64_t{1} << index; }
  bool Has(int index) const { return (bits_ >> index & 1) != 0; }
  bool HasAnyFrom(int index) const { return bits_ >> index != 0; }
  bool HasAnyBefore(int index) const {
    return (bits_ & ((uint64_t{1} << index) - 1)) != 0;
  }

 private:
  uint64_t bits_ = 0;
};

// The breaks that cannot be taken with `load(dimension)` on board.
template <typename Load>
BreakSet BarredBreaks(std::span<const Break> breaks, const Load& load) {
  BreakSet barred;
  for (int index = 0; index < Size(breaks); ++index) {
    const std::vector<double>& most = breaks[index].max_load;
    for (int d = 0; d < Size(most); ++d) {
      if (load(d) > most[d] + kTolerance) barred.Add(index);
    }
  }
  return barred;
}

// When `breaks` are over at the earliest if they begin at `now`, with none of
// them late. Infinite if they cannot all be taken.
double EndOfBreaks(std::span<const Break> breaks, double now);

// The latest moment at which `breaks` can begin and be over by `limit`, with
// none of them late. Minus infinity if there is none.
double StartOfBreaks(std::span<const Break> breaks, double limit);

// The functions below work on one time for each count of breaks taken, from
// none to all. The `barred` breaks cannot be taken on this leg.

// Turns the earliest times to leave a halt into the earliest times to be ready
// at the next.
void DriveForwards(std::span<const Break> breaks, BreakSet barred, double leg,
                   std::span<double> times);

// Turns the latest times to be ready at a halt into the latest times to leave
// the one before.
void DriveBackwards(std::span<const Break> breaks, BreakSet barred, double leg,
                    std::span<double> times);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_BREAKS_H_
