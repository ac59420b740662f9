#ifndef RONDO_SOLVERS_FLEET_SCHEDULER_H_
#define RONDO_SOLVERS_FLEET_SCHEDULER_H_

#include <optional>
#include <span>
#include <vector>

#include "solvers/core/plan.h"
#include "solvers/fleet/itinerary.h"

namespace rondo::fleet {

// Finds the cheapest times for an itinerary: the departure, a window for each
// event, and a place for each break.
//
// Once these are chosen, it is best to do everything as early as possible. So a
// label stands for one choice of windows and breaks so far, and for all the
// departures that suit it. Leaving at d, the driver is free at
//
//   max(free, d + busy)
//
// and the tardiness so far is a convex, piecewise linear function of d. Labels
// that another beats at every departure are dropped. (Savelsbergh 1992 has the
// case of one window, and Tricoire et al. 2010 that of several.)
class Scheduler {
 public:
  // The least cost of duration and tardiness. Infinite if no times keep the
  // rules.
  double Cost(const Itinerary& itinerary);

  // Among the cheapest times, those that wait least and then serve earliest.
  std::optional<Timetable> Times(const Itinerary& itinerary);

 private:
  // From this departure on, each unit of delay costs `weight` more.
  struct Bend {
    double departure = 0;
    double weight = 0;
  };

  struct Label {
    Window departure;
    double free = 0;       // After the last event or break, at the earliest.
    double ready = 0;      // For the next event, at the earliest.
    double busy = 0;       // Driving, working and on a break, until `free`.
    double tardiness = 0;  // At the earliest departure.
    double starts = 0;     // Their sum, if that breaks ties.
    int taken = 0;         // Breaks.
    int first_bend = 0;    // Its bends lie together in `bends_`, in order.
    int bend_count = 0;
    int step = kNobody;  // The last one that led here.
  };

  // An event or a break that a label has started.
  struct Step {
    int previous = kNobody;
    int rest = kNobody;  // The break, if it is one.
    double start = 0;
  };

  // The best departure of a label that has reached the end.
  struct Choice {
    double cost = kInfinity;
    double waiting = 0;
    double departure = 0;
    double starts = 0;
    int step = kNobody;
  };

  enum class Aim : uint8_t { kCost, kDeparture, kTimetable };

  Choice Solve(const Itinerary& itinerary, Window departure, Aim aim);
  void SetOut(const Itinerary& itinerary, Window departure);
  // `next` is null on the way to the end.
  void Drive(const Itinerary& itinerary, double leg,
             const Itinerary::Event* next);
  void Attend(const Itinerary::Event& event);
  Choice Finish(const Itinerary& itinerary);
  Choice Choose(const Itinerary& itinerary, const Label& label) const;

  // Starts something at the first moment of `window` from `ready` on, and
  // leaves the label's `free` at that start. False if it is too late.
  bool Start(Label& label, double ready, const Window& window, const Due& due);
  void Record(Label& label, int rest);
  void Keep(const Label& label, std::vector<Label>& labels) const;
  bool Dominates(const Label& one, const Label& other) const;
  double Tardiness(const Label& label, double departure) const;
  std::span<const Bend> BendsOf(const Label& label) const {
    return std::span(bends_).subspan(label.first_bend, label.bend_count);
  }

  Aim aim_ = Aim::kCost;
  bool may_delay_ = false;  // Whether a later departure can be better.
  bool hurried_ = false;    // Whether the route is too long to try everything.
  std::vector<Label> labels_;
  std::vector<Label> next_;
  std::vector<Bend> bends_;
  std::vector<Step> steps_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_SCHEDULER_H_
