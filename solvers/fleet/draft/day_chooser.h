#ifndef RONDO_SOLVERS_FLEET_DRAFT_DAY_CHOOSER_H_
#define RONDO_SOLVERS_FLEET_DRAFT_DAY_CHOOSER_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/draft/cutter.h"
#include "solvers/fleet/draft/placer.h"
#include "solvers/fleet/hooks.h"

namespace rondo::fleet {

// Lets the tasks of a draft choose their days anew, as `Recurrence` does for
// the routes.
class DayChooser {
 public:
  DayChooser(const Instance& instance, Patterns& patterns, Cutter& cutter,
             Placer& placer);

  // Removes strings around a call on that day, and maybe on another. The tasks
  // that have a choice of days then leave all their routes.
  void Ruin(int centre, int day, Random& random);

  // Gives a task in hand the days that it lacks, and returns what that costs.
  // The result is infinite if some day costs `limit` or more, which spoils the
  // draft. `leg` is the cost of a mean leg.
  double Place(int task, double limit, double leg, Random& random);

 private:
  bool HasChoice(int task) const;
  double Refill(int task, double limit);
  double ChoosePattern(int task, double limit, double leg, Random& random);

  const Instance& instance_;
  Patterns& patterns_;
  Cutter& cutter_;
  Placer& placer_;
  int shunned_day_ = kNobody;  // It seems dearer until the draft ends.

  // By day.
  std::vector<Spot> spots_;
  std::vector<double> costs_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_DRAFT_DAY_CHOOSER_H_
