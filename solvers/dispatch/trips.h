#ifndef RONDO_SOLVERS_DISPATCH_TRIPS_H_
#define RONDO_SOLVERS_DISPATCH_TRIPS_H_

#include <span>
#include <string>
#include <vector>

#include "solvers/dispatch/model.h"

// The rules of what is on board. Reloads cut a route into trips.

namespace rondo::dispatch {

// When the goods are there for the trip that begins with `visits`.
double TripRelease(const Model& model, std::span<const Visit> visits);

// Gives each visit of a whole route its load, and the route its peak. Adds a
// violation for each trip and dimension that passes the capacity, and for
// each break with too much on board, from the visit `first_checked` on. Returns
// the load at the end.
Amounts CheckLoads(const Model& model, Route& route, int first_checked,
                   std::vector<Violation>& violations);

// The load at the start of a whole route, and then on leaving each visit.
std::vector<Amounts> LoadsAlong(const Model& model, const Route& route);

// Whether the load allows the break.
bool MayRest(const Break& rest, const Amounts& load);

// Words that say which dimension is meant, if there are several.
std::string InDimension(const Model& model, int dimension);

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_TRIPS_H_
