#ifndef RONDO_TESTS_SOLVERS_DISPATCH_DAYS_H_
#define RONDO_TESTS_SOLVERS_DISPATCH_DAYS_H_

#include <optional>
#include <utility>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/dispatch/model.h"

// Days for the tests of dispatch and of the fleet engine.

namespace rondo::dispatch {

// Locations lie on a line at `positions`. There is no task or vehicle yet.
Model DayOnALine(std::vector<double> positions, int dimensions = 0);

// Each adds something that no rule restricts, and returns it.
Task& AddStop(Model& model, int location);
Task& AddShipment(Model& model, int from, int to);
Vehicle& AddVehicle(Model& model, int base = 0);

// A day with about `calls` calls, in which each rule is in force by chance.
Model RandomDay(int calls, int vehicles, Random& random);

// Gives such a day categories of vehicle, limits on the load in breaks, and
// cost profiles, each with a high chance.
void AddRareRules(Model& model, Random& random);

// The least shortfall, and the least cost with that, over all plans. Nothing if
// every plan breaks a rule. After Resume() it covers what is left of the day.
std::optional<std::pair<double, double>> BestOfAllPlans(const Model& model);

}  // namespace rondo::dispatch

#endif  // RONDO_TESTS_SOLVERS_DISPATCH_DAYS_H_
