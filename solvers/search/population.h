#ifndef RONDO_SOLVERS_SEARCH_POPULATION_H_
#define RONDO_SOLVERS_SEARCH_POPULATION_H_

#include <vector>

#include "solvers/core/random.h"

namespace rondo {

// Good orders of the stops 0 to `stops` - 1, no two of them alike. When it
// stops improving it begins anew, twice as large.
class Population {
 public:
  explicit Population(int stops) : stops_(stops) {}

  int size() const { return Size(members_); }

  // The order takes the place of those like it, unless one of them is as cheap.
  void Admit(const std::vector<int>& order, double cost);

  // A stretch of one member in its place, and around it the other stops in the
  // order of another. Empty while the population wants orders made afresh.
  std::vector<int> Conceive(Random& random);

 private:
  struct Member {
    std::vector<int> order;
    double cost = 0;
  };

  const int stops_;
  std::vector<Member> members_;  // Cheapest first.
  int capacity_ = 16;
  int founders_ = 0;
  int fruitless_ = 0;  // Children since one joined the best quarter.
};

}  // namespace rondo

#endif  // RONDO_SOLVERS_SEARCH_POPULATION_H_
