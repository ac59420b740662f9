#ifndef RONDO_SOLVERS_DISPATCH_UNSERVED_H_
#define RONDO_SOLVERS_DISPATCH_UNSERVED_H_

#include "solvers/dispatch/model.h"

namespace rondo::dispatch {

// Says why one plan may have left its tasks out.
class Explainer {
 public:
  explicit Explainer(const Model& model) : model_(model) {}

  // If no vehicle can serve the task even alone, it names the rule that stops
  // the vehicle which comes closest.
  Unserved Explain(int task);

 private:
  // Driving a task's route in full takes one unit of effort, and one more for
  // each break. This much takes a few hundredths of a second. The tasks after
  // that get only the quick tests.
  static constexpr int kEffort = 12'000;

  const Model& model_;
  int effort_left_ = kEffort;
};

}  // namespace rondo::dispatch

#endif  // RONDO_SOLVERS_DISPATCH_UNSERVED_H_
