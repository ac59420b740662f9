#ifndef RONDO_SOLVERS_PERIODIC_UNLOADER_H_
#define RONDO_SOLVERS_PERIODIC_UNLOADER_H_

#include <cstdint>
#include <vector>

#include "solvers/periodic/policy.h"
#include "solvers/search/fleet.h"

namespace rondo::periodic {

// Places the unloadings optimally for a given order of the customers: a
// shortest path over one vehicle's days, as far as load can pass from each to
// the next. Its labels hold cost and load; if the result passes a limit on
// time, it runs again with labels that hold the time too. Once the solve is
// overdue, it leaves the routes as they are.
class Unloader {
 public:
  Unloader(const Instance& instance, Fleet<Policy>& fleet, const Prices& prices,
           const Budget& budget)
      : instance_(instance),
        fleet_(fleet),
        prices_(prices),
        budget_(budget),
        done_(fleet.size()) {}

  // For every route that has changed.
  void PlaceAll();

  // For this route and those that it shares load with.
  void Place(int route);

 private:
  struct Label {
    double cost = 0;
    double load = 0;
    int unloading = kNobody;  // The last one.
    double driving = 0;
    Timing timing;
  };

  struct Unloading {
    int previous = kNobody;
    int day = 0;
    int served = 0;  // Customers before it on its day.
    int facility = 0;
  };

  // Counts the work of a leg, and now and then looks at the clock.
  bool GivesUp(bool timed);
  // Of days first_ to last_.
  void Solve(bool timed);
  // Moves every label along one leg.
  void Step(int day, int served, int from, int to);
  void TimedStep(int day, int served, int from, int to);
  bool MayGoDirectly(const Label& label, int day, int from, int to) const;
  // False if another label is as good.
  bool Keep(const Label& label);
  void CloseDay();
  void Write(int unloading);

  const Instance& instance_;
  Fleet<Policy>& fleet_;
  const Prices& prices_;
  const Budget& budget_;
  int64_t work_ = 0;  // Since the last look at the clock.
  bool overdue_ = false;
  int vehicle_ = 0;
  int first_ = 0;
  int last_ = 0;
  std::vector<Label> labels_;
  std::vector<Label> next_;
  std::vector<Unloading> unloadings_;
  Sequences days_;
  std::vector<uint8_t> done_;  // By route.
};

}  // namespace rondo::periodic

#endif  // RONDO_SOLVERS_PERIODIC_UNLOADER_H_
