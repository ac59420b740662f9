#ifndef RONDO_SOLVERS_FLEET_REMOVAL_H_
#define RONDO_SOLVERS_FLEET_REMOVAL_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/fleet/routes.h"

namespace rondo::fleet {

// Takes tasks out of a plan, and holds them in hand.
//
// Most steps remove strings of consecutive calls from the routes around one
// call (Christiaens and Vanden Berghe 2020). Holes that lie side by side leave
// room for the tasks to go back in another way. Both ends of a shipment go
// together, and locked calls stay.
class Removal {
 public:
  // Where a string has been.
  struct Hole {
    int vehicle = 0;
    int position = 0;  // Of the halt in front, when the string was removed.
  };

  Removal(const Instance& instance, const Neighbourhood& neighbourhood,
          Routes& routes);

  // Forgets the tasks and the holes of the step before.
  void Begin();

  std::vector<int>& in_hand() { return in_hand_; }
  const std::vector<int>& in_hand() const { return in_hand_; }
  bool WasAbsent(int task) const { return reconsidered_.Contains(task); }
  const std::vector<Hole>& holes() const { return holes_; }

  // Absent tasks near the centre are taken in hand too.
  void RemoveStrings(int centre, Random& random);

  // Removes the tasks at the positions from `first` to `last`.
  void RemoveSpan(int vehicle, int first, int last);

  // Does nothing unless the task is absent.
  void Reconsider(int task);

 private:
  void CutAt(int call, double longest, Random& random);
  void Mark(const Route& route, int first, int last);
  void RemoveMarked(int vehicle);

  const Instance& instance_;
  const Neighbourhood& neighbourhood_;
  Routes& routes_;
  std::vector<int> in_hand_;
  std::vector<Hole> holes_;
  IndexSet reconsidered_;  // The tasks in hand that were absent.
  IndexSet marked_;        // Nodes.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_REMOVAL_H_
