#ifndef RONDO_SOLVERS_REPAIRMAN_FORK_H_
#define RONDO_SOLVERS_REPAIRMAN_FORK_H_

#include <array>
#include <vector>

#include "solvers/exact/corridor.h"
#include "solvers/repairman/instance.h"

namespace rondo::repairman {

// Two rows of customers, such that some best route takes each row in order and
// merely alternates between them: left and right on a line, the two ways round
// a circle, or the spokes of two hubs from short to long.
struct Fork {
  struct Tine {
    int customer = kNobody;
    double out = 0;    // From the origin to where it is passed.
    double back = 0;   // And from there.
    double spoke = 0;  // From there to the customer, one way.
    // Other customers at the end of the spoke. All are served, or none.
    std::vector<int> companions;
  };

  // Each begins with the origin.
  std::array<std::vector<Tine>, 2> rows = {{{Tine()}, {Tine()}}};
  int customers = 0;  // On a circle, both rows have them all.
  double delay = 0;   // When the server is at the origin.
  // Whom it has served before that, and what they are worth.
  std::vector<int> served_first;
  double earned_first = 0;

  int Length(int side) const { return Size(rows[side]) - 1; }

  // To the tine `to` of `side`, from the one before, or from the tine `other`
  // of the other side.
  double Onward(int side, int to) const {
    return rows[side][to].out - rows[side][to - 1].out;
  }
  double Across(int side, int to, int other) const {
    return rows[1 - side][other].back + rows[side][to].out;
  }
};

// What a server sees from rank `origin` of a corridor over the instance's
// nodes, up to the next server on either side if there are several.
Fork ForkAt(const Instance& instance, const Corridor& corridor, int origin);

}  // namespace rondo::repairman

#endif  // RONDO_SOLVERS_REPAIRMAN_FORK_H_
