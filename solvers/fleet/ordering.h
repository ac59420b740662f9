#ifndef RONDO_SOLVERS_FLEET_ORDERING_H_
#define RONDO_SOLVERS_FLEET_ORDERING_H_

#include <vector>

#include "solvers/core/random.h"
#include "solvers/fleet/hooks.h"
#include "solvers/fleet/instance.h"
#include "solvers/fleet/neighbourhood.h"
#include "solvers/search/sort_by_key.h"

namespace rondo::fleet {

// The order in which tasks are inserted. Each order leads to other plans.
class Ordering {
 public:
  // Own rules, which may be null, bring their own order.
  Ordering(const Instance& instance, const Neighbourhood& neighbourhood,
           OwnRules* own_rules);

  // For a step. Priorities matter only if the tasks `compete` for room.
  void AtRandom(std::vector<int>& tasks, bool compete, Random& random);

  // For a first plan: by priority, and then those that need the most driving.
  void HardestFirst(std::vector<int>& tasks, Random& random);

  // From now on, HardestFirst() puts this task before all that were promoted
  // less often.
  void Promote(int task) { ++traits_[task].promotions; }

  // For a further plan, which should be unlike the others.
  void Afresh(std::vector<int>& tasks, Random& random);

 private:
  void ByPriority(std::vector<int>& tasks);

  // What the orders go by.
  struct Traits {
    double size = 0;  // Its largest share of a dimension's total.
    double remoteness = 0;
    Window hours;
    int promotions = 0;
  };

  const Instance& instance_;
  OwnRules* const own_rules_;
  std::vector<Traits> traits_;  // By task.
  bool priorities_differ_ = false;
  KeySorter sort_;
  std::vector<int> ranks_;  // By task.
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_ORDERING_H_
