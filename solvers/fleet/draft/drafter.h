#ifndef RONDO_SOLVERS_FLEET_DRAFT_DRAFTER_H_
#define RONDO_SOLVERS_FLEET_DRAFT_DRAFTER_H_

#include <memory>
#include <span>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/absences.h"
#include "solvers/fleet/draft/chart.h"
#include "solvers/fleet/draft/cutter.h"
#include "solvers/fleet/draft/day_chooser.h"
#include "solvers/fleet/draft/placer.h"
#include "solvers/fleet/draft/sheet.h"
#include "solvers/fleet/draft/splicer.h"
#include "solvers/fleet/ordering.h"
#include "solvers/fleet/tariff.h"

namespace rondo::fleet {

// Tries steps of ruin and recreate on a light copy of the plan.
//
// Most steps are rejected, or end in the plan that they began with. A draft
// finds that out several times quicker than a full step does, and only the rest
// reach the routes. Those price the change again in full, so a draft's rounding
// errors can waste time but never break a rule.
class Drafter {
 public:
  // The instance must be one that a Chart covers. Only one of several days
  // needs `patterns`.
  Drafter(const Instance& instance, const Neighbourhood& neighbourhood,
          Routes& routes, Ordering& ordering, const Tariff& tariff,
          Patterns* patterns);

  // Its parts refer to each other.
  Drafter(const Drafter&) = delete;
  Drafter& operator=(const Drafter&) = delete;

  // Drafts a step in a plan that has at least one call. If it adds less than
  // `allowance` to the cost and changes anything, it is made to the routes,
  // which the caller then commits or rolls back. Returns whether that is so.
  bool Propose(double allowance, Random& random);

  // The same for a step that squeezes absent tasks into a plan of one day. The
  // cost decides only if the absences neither lose weight nor gain any.
  bool ProposeSqueeze(int centre, const Absences& absences, bool opens_vehicles,
                      double allowance, Random& random);

  // Those that the last draft took in hand.
  std::span<const int> tasks() { return cutter_.in_hand(); }

 private:
  // A call, and a day on which it has a visit.
  struct Centre {
    int call = 0;
    int day = 0;
  };

  Centre NextCentre(Random& random);
  bool ProposeAcrossDays(Centre centre, double allowance, Random& random);
  // These two return false if they have spoilt the draft.
  bool Ruin(Centre centre, bool changes_vehicles, Random& random);
  bool ChangeVehicle(Centre centre, Random& random);
  int SpareNear(Centre centre, Random& random) const;
  // Gets the placer ready, and returns what the draft has saved so far.
  double BeginRecreating(Centre centre, bool opens_vehicles, Random& random);
  double WorthOf(const Task& task) const;
  bool Apply();

  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  Routes& routes_;
  Ordering& ordering_;
  const Tariff& tariff_;
  const Chart chart_;
  Sheet sheet_;
  Cutter cutter_;
  Splicer splicer_;
  Placer placer_;
  std::unique_ptr<DayChooser> day_chooser_;  // Only with several days.
  // Whether vehicles differ, and any of them may take over another's calls.
  const bool changes_vehicles_;
  int swept_ = 0;  // The last centre's index among the calls by place.
  std::vector<int> left_out_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_DRAFT_DRAFTER_H_
