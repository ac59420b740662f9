#ifndef RONDO_SOLVERS_INSPECTION_REACH_H_
#define RONDO_SOLVERS_INSPECTION_REACH_H_

#include <cstdint>
#include <vector>

#include "solvers/inspection/calendar.h"
#include "solvers/inspection/model.h"

namespace rondo::inspection {

// What an inspector with nothing else to do can reach, by plain search.
class Reach {
 public:
  // With `backwards`, times are those of the mirrored calendar and every leg is
  // taken the other way. One in `stride` of the night places is a waypoint.
  Reach(const Model& model, bool backwards, int stride = 1);

  const Calendar& calendar() const { return calendar_; }

  // How many legs and locations it has looked at so far.
  int64_t work() const { return work_; }

  // By location: the earliest arrival at each night place after leaving
  // `origin` at `leave`.
  std::vector<double> EarliestArrivals(int origin, double leave);

 private:
  double Leg(int from, int to);

  const Travel& travel_;
  const Calendar calendar_;
  const bool backwards_;
  const std::vector<int> places_;
  std::vector<bool> is_waypoint_;  // By location.
  int64_t work_ = 0;
};

}  // namespace rondo::inspection

#endif  // RONDO_SOLVERS_INSPECTION_REACH_H_
