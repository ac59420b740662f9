#ifndef RONDO_SOLVERS_FLEET_ITINERARY_H_
#define RONDO_SOLVERS_FLEET_ITINERARY_H_

#include <limits>
#include <span>
#include <vector>

#include "solvers/fleet/breaks.h"
#include "solvers/fleet/costs.h"
#include "solvers/fleet/windows.h"

namespace rondo::fleet {

// A route whose order is settled: all that its times depend on.
struct Itinerary {
  // How many breaks may have been taken at some point.
  struct Taken {
    int least = 0;
    int most = std::numeric_limits<int>::max();

    bool Allows(int count) const { return count >= least && count <= most; }
  };

  struct Event {
    double leg = 0;  // The time to get there.
    std::span<const Window> windows;
    double release = -kInfinity;  // It starts no earlier.
    double duration = 0;
    Due due;
    Taken taken;
    // The breaks that the load rules out on the way there. Those of the first
    // event are ruled out before the departure too.
    BreakSet barred;
  };

  Window shift;
  Window departure;
  Taken taken_at_departure;
  std::vector<Event> events;
  double last_leg = 0;
  Due due_back;
  Taken taken_at_end;
  BreakSet barred_at_end;  // On the last leg, and after it.
  std::span<const Break> breaks;

  double worked = 0;  // Before the departure. It counts towards the duration.
  double max_duration = kInfinity;
  Costs costs;
};

// The times of an itinerary.
struct Timetable {
  struct Rest {
    int index = 0;   // Among the breaks.
    int before = 0;  // The event that follows; after the last, their count.
    double start = 0;
  };

  double departure = 0;
  std::vector<double> starts;  // By event.
  std::vector<Rest> rests;     // The breaks between the departure and the end.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_ITINERARY_H_
