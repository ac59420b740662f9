#ifndef RONDO_SOLVERS_INSPECTION_REACH_H_
#define RONDO_SOLVERS_INSPECTION_REACH_H_

#include <string>
#include <vector>

#include "solvers/inspection/calendar.h"
#include "solvers/inspection/model.h"

// What an inspector with nothing else to do can reach, by plain search.

namespace rondo::inspection {

// The locations where a night may be spent, ascending: the depot, the homes,
// the sites and the lodgings.
std::vector<int> NightPlaces(const Model& model);

// By location: the earliest arrival at each of `places` after leaving `origin`
// at `leave`, with nights at any of them. `backwards` takes every leg the other
// way, for a mirrored calendar.
std::vector<double> EarliestArrivals(const Travel& travel,
                                     const Calendar& calendar,
                                     const std::vector<int>& places, int origin,
                                     double leave, bool backwards);

// By site: why no inspector can serve it alone; empty if one can.
const std::vector<std::string>& Obstacles(const Model& model);

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_REACH_H_
