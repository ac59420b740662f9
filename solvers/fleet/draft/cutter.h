#ifndef RONDO_SOLVERS_FLEET_DRAFT_CUTTER_H_
#define RONDO_SOLVERS_FLEET_DRAFT_CUTTER_H_

#include <span>
#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/draft/sheet.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/fleet/strings.h"

namespace rondo::fleet {

// Takes tasks out of a draft and holds them in hand, as `Removal` does for the
// routes.
class Cutter {
 public:
  Cutter(const Instance& instance, const Neighbourhood& neighbourhood,
         const Routes& routes, Sheet& sheet);

  // Drops the last draft.
  void Begin();

  // Removes strings from the routes of one day.
  void CutAround(int centre, int day, const Strings& strings, Random& random);

  // After cuts on several days, which may have taken a task twice.
  void HoldEachOnce() { DropRepeats(0); }

  // Takes a task in hand off that day too, if it is still there.
  void Release(int task, int day);

  // Whether the plan serves the task on that day and the draft does not.
  bool HasTaken(int task, int day);

  // Widens the hole until the vehicle is no longer overloaded.
  void Unload(Hole hole, Random& random);

  // Takes a task in hand if it is absent, and not in hand yet.
  void Reconsider(int task);

  // The same for a few tasks at and around the centre.
  void ReconsiderNear(int centre, bool required_too);

  std::vector<int>& in_hand() { return in_hand_; }
  std::span<const Hole> holes() const { return holes_; }

 private:
  void CutAt(int vehicle, int call, double longest, Random& random);
  void Take(Strip& strip, int first, int count);
  // These two concern the tasks in hand from `first_in_hand` on. The second
  // removes the other ends of their shipments.
  void DropRepeats(int first_in_hand);
  void TakePartners(int vehicle, int first_in_hand);

  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  const Routes& routes_;
  Sheet& sheet_;
  std::vector<int> in_hand_;
  std::vector<Hole> holes_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_DRAFT_CUTTER_H_
