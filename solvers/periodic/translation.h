#ifndef RONDO_SOLVERS_PERIODIC_TRANSLATION_H_
#define RONDO_SOLVERS_PERIODIC_TRANSLATION_H_

#include <vector>

#include "solvers/core/plan.h"
#include "solvers/fleet/problem.h"
#include "solvers/periodic/model.h"

namespace rondo::periodic {

// A model as a problem of the fleet engine, and plans from one to the other.
// Customer i is call i and task i, and the facilities follow the calls.
class Translation {
 public:
  explicit Translation(const Model& model);

  const fleet::Problem& problem() const { return problem_; }

  // The visits of a user's plan that some plan could have. Its unloadings are
  // left to the search.
  fleet::Sequences FromPlan(const Plan& plan) const;

  // A customer that `sequences` leave out gets any pattern, and the end of any
  // route that may serve it. The plan then shows which limits are in the way.
  Plan ToPlan(fleet::Sequences sequences) const;

 private:
  void AddNodes();
  void AddVehicles();
  void Append(int customer, fleet::Sequences& sequences) const;

  int RouteOf(int vehicle, int day) const {
    return day * Size(model_.vehicles) + vehicle;
  }

  const Model& model_;
  fleet::Problem problem_;
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_TRANSLATION_H_
