#ifndef RONDO_SOLVERS_FLEET_BREAKS_H_
#define RONDO_SOLVERS_FLEET_BREAKS_H_

#include <span>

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
};

// When `breaks` are over at the earliest if they begin at `now`, with none of
// them late. Infinite if they cannot all be taken.
double EndOfBreaks(std::span<const Break> breaks, double now);

// The latest moment at which `breaks` can begin and be over by `limit`, with
// none of them late. Minus infinity if there is none.
double StartOfBreaks(std::span<const Break> breaks, double limit);

// The functions below work on one time for each count of breaks taken, from
// none to all.

// Turns the earliest times to leave a halt into the earliest times to be ready
// at the next.
void DriveForwards(std::span<const Break> breaks, double leg,
                   std::span<double> times);

// Turns the latest times to be ready at a halt into the latest times to leave
// the one before.
void DriveBackwards(std::span<const Break> breaks, double leg,
                    std::span<double> times);

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_BREAKS_H_
