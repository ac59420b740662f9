#ifndef RONDO_SOLVERS_FLEET_RECURRENCE_H_
#define RONDO_SOLVERS_FLEET_RECURRENCE_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/hooks.h"
#include "solvers/fleet/inserter.h"
#include "solvers/fleet/removal.h"
#include "solvers/fleet/routes.h"

namespace rondo::fleet {

// The rule of several days: a task is served on all days of one of its
// patterns, or is absent. A step either stays within one day, or lets the tasks
// that it removes choose their patterns anew.
class Recurrence {
 public:
  Recurrence(const Instance& instance, Patterns& patterns, Routes& routes,
             Removal& removal, Inserter& inserter);

  // Removes strings around a call. Returns whether they are all of one day, and
  // their tasks keep their patterns.
  bool Ruin(int centre, Random& random);

  // Gives a task in hand the days that it lacks. If that fails it is on no
  // route, unless the terms have a limit: the step must then be undone.
  // `leg` is the cost of a mean leg.
  bool Serve(int task, Inserter::Terms terms, double leg, Random& random);

 private:
  int PickDayOf(int call, Random& random) const;
  void RemoveOnAPattern(int centre, Random& random);
  void ReleaseThoseWithAChoice();
  bool Refill(int task, Inserter::Terms terms, Random& random);
  bool ChoosePattern(int task, Inserter::Terms terms, double leg,
                     Random& random);

  const Instance& instance_;
  Patterns& patterns_;
  Routes& routes_;
  Removal& removal_;
  Inserter& inserter_;
  int shunned_day_ = kNobody;  // It seems dearer until the step ends.
  std::vector<int> released_;

  // By day.
  std::vector<Insertion> places_;
  std::vector<double> costs_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_RECURRENCE_H_
