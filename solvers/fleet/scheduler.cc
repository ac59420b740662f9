#include "solvers/fleet/scheduler.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace rondo::fleet {
namespace {

// Only a long route with many breaks and due times has more labels than this.
// Its times then still keep the rules, but may not be the cheapest.
constexpr int kMostLabels = 200;

// The same holds beyond this many events times breaks. Such a route keeps few
// labels, and takes no break before an event that can be over when it opens.
constexpr int kLargestExact = 2000;
constexpr int kFewLabels = 40;

// Whether `a` is less than `b` by more than rounding error.
bool ClearlyLess(double a, double b) {
  constexpr double kNoise = 1e-11;
  return a + kNoise * (1 + std::abs(a)) < b;
}

// The longest duration that one unit more makes dearer by less than `price`.
// Minus infinity if there is none.
double DurationCheaperThan(const Costs& costs, double price) {
  const auto limit = [&](double rate) {
    if (rate >= price) return -kInfinity;
    return costs.per_duration_squared > 0
               ? (price - rate) / (2 * costs.per_duration_squared)
               : kInfinity;
  };
  return std::max(std::min(limit(costs.per_duration), costs.overtime_after),
                  limit(costs.per_duration + costs.per_overtime));
}

}  // namespace

double Scheduler::Cost(const Itinerary& itinerary) {
  return Solve(itinerary, itinerary.departure, Aim::kCost).cost;
}

std::optional<Timetable> Scheduler::Times(const Itinerary& itinerary) {
  Window departure = itinerary.departure;
  if (departure.start < departure.end) {
    const Choice best = Solve(itinerary, departure, Aim::kDeparture);
    if (std::isinf(best.cost)) return std::nullopt;
    departure = {best.departure, best.departure};
  }
  const Choice best = Solve(itinerary, departure, Aim::kTimetable);
  if (std::isinf(best.cost)) return std::nullopt;

  Timetable times = {.departure = best.departure};
  int event = Size(itinerary.events);
  times.starts.resize(event);
  for (int at = best.step; at != kNobody; at = steps_[at].previous) {
    const Step& step = steps_[at];
    if (step.rest == kNobody) {
      times.starts[--event] = step.start;
    } else {
      times.rests.push_back({step.rest, event, step.start});
    }
  }
  std::ranges::reverse(times.rests);
  return times;
}

Scheduler::Choice Scheduler::Solve(const Itinerary& itinerary, Window departure,
                                   Aim aim) {
  aim_ = aim;
  may_delay_ = aim == Aim::kDeparture || itinerary.max_duration < kInfinity ||
               itinerary.costs.DependOnDuration();
  hurried_ = Size(itinerary.events) * std::max(1, Size(itinerary.breaks)) >
             kLargestExact;
  bends_.clear();
  steps_.clear();
  SetOut(itinerary, departure);
  for (const Itinerary::Event& event : itinerary.events) {
    Drive(itinerary, event.leg, &event);
    Attend(event);
    if (labels_.empty()) return {};
  }
  Drive(itinerary, itinerary.last_leg, nullptr);
  return Finish(itinerary);
}

// One label for each count of breaks that can be over before the departure.
void Scheduler::SetOut(const Itinerary& itinerary, Window departure) {
  labels_.clear();
  const BreakSet barred = itinerary.events.empty()
                              ? itinerary.barred_at_end
                              : itinerary.events.front().barred;
  for (int taken = 0; taken <= Size(itinerary.breaks); ++taken) {
    if (barred.HasAnyBefore(taken)) return;
    if (!itinerary.taken_at_departure.Allows(taken)) continue;
    const double rested =
        EndOfBreaks(itinerary.breaks.first(taken), itinerary.shift.start);
    if (std::isinf(rested) || rested > departure.end + kTolerance) return;
    const double first = std::clamp(rested, departure.start, departure.end);
    labels_.push_back({.departure = {first, may_delay_ ? departure.end : first},
                       .free = first,
                       .taken = taken});
  }
}

// Afterwards `busy` includes the leg, and `ready` tells when it is over.
void Scheduler::Drive(const Itinerary& itinerary, double leg,
                      const Itinerary::Event* next) {
  int fewest = Size(itinerary.breaks);
  int most = 0;
  for (Label& label : labels_) {
    label.ready = label.free + leg;
    fewest = std::min(fewest, label.taken);
    most = std::max(most, label.taken);
  }
  const BreakSet barred =
      next != nullptr ? next->barred : itinerary.barred_at_end;
  // A break that a later load may rule out is never put off.
  const bool puts_off =
      hurried_ && next != nullptr &&
      std::ranges::all_of(itinerary.breaks, [](const Break& rest) {
        return rest.max_load.empty();
      });
  const auto can_wait = [&](const Label& label, const Break& rest) {
    return puts_off && next->taken.Allows(label.taken) &&
           EarliestStart(next->windows, std::max(label.ready, next->release)) +
                   next->duration <=
               EarliestStart(rest.windows, label.free);
  };
  for (int taken = fewest; taken <= most && taken < Size(itinerary.breaks);
       ++taken) {
    const Break& rest = itinerary.breaks[taken];
    next_.clear();
    for (const Label& label : labels_) {
      if (label.taken != taken || barred.Has(taken) || can_wait(label, rest))
        continue;
      for (const Window& window : rest.windows) {
        Label rested = label;
        if (!Start(rested, label.free, window, rest.due)) continue;
        Record(rested, taken);
        rested.free += rest.duration;
        rested.busy += rest.duration;
        rested.ready = std::max(label.ready + rest.duration, rested.free);
        ++rested.taken;
        next_.push_back(rested);
        if (rested.departure.end >= label.departure.end) break;
      }
    }
    for (const Label& label : next_) Keep(label, labels_);
    if (!next_.empty()) most = std::max(most, taken + 1);
    // Those that are still without this break when its time is over.
    std::erase_if(labels_, [&](const Label& label) {
      return label.taken == taken &&
             label.ready > rest.windows.back().end + kTolerance;
    });
  }
  for (Label& label : labels_) label.busy += leg;
}

void Scheduler::Attend(const Itinerary::Event& event) {
  next_.clear();
  for (const Label& label : labels_) {
    if (!event.taken.Allows(label.taken)) continue;
    for (const Window& window : event.windows) {
      Label served = label;
      if (!Start(served, std::max(label.ready, event.release), window,
                 event.due)) {
        continue;
      }
      Record(served, kNobody);
      if (aim_ == Aim::kTimetable) served.starts += served.free;
      served.ready = served.free += event.duration;
      served.busy += event.duration;
      Keep(served, next_);
      // A later window is of use only to a later departure.
      if (served.departure.end >= label.departure.end) break;
    }
  }
  labels_.swap(next_);
}

Scheduler::Choice Scheduler::Finish(const Itinerary& itinerary) {
  Choice best;
  for (Label label : labels_) {
    if (!itinerary.taken_at_end.Allows(label.taken) ||
        itinerary.barred_at_end.HasAnyFrom(label.taken))
      continue;
    const auto later = itinerary.breaks.subspan(label.taken);
    const double limit =
        later.empty() ? itinerary.shift.end
                      : StartOfBreaks(later, std::min(itinerary.shift.end,
                                                      itinerary.due_back.time));
    if (!Start(label, label.ready, {.end = limit}, itinerary.due_back))
      continue;
    const Choice choice = Choose(itinerary, label);
    if (ClearlyLess(best.cost, choice.cost) || std::isinf(choice.cost))
      continue;
    if (ClearlyLess(choice.cost, best.cost) ||
        ClearlyLess(choice.waiting, best.waiting) ||
        (!ClearlyLess(best.waiting, choice.waiting) &&
         std::tie(choice.departure, choice.starts) <
             std::tie(best.departure, best.starts))) {
      best = choice;
    }
  }
  return best;
}

// Delays the departure for as long as that shortens the duration, and saves at
// least as much as it adds in tardiness.
Scheduler::Choice Scheduler::Choose(const Itinerary& itinerary,
                                    const Label& label) const {
  const double end = label.free + itinerary.worked;
  const double latest =
      std::max(label.departure.start,
               std::min(label.departure.end, label.free - label.busy));
  const auto duration = [&](double departure) {
    return std::max(end - departure, label.busy + itinerary.worked);
  };
  if (duration(latest) > itinerary.max_duration + kTolerance) return {};

  double departure =
      std::clamp(end - itinerary.max_duration, label.departure.start, latest);
  double slope = 0;
  for (const Bend& bend : BendsOf(label)) {
    const double worth = end - DurationCheaperThan(itinerary.costs, slope);
    departure = std::max(departure, std::min({bend.departure, worth, latest}));
    slope += bend.weight;
  }
  const double worth = end - DurationCheaperThan(itinerary.costs, slope);
  departure = std::max(departure, std::min(worth, latest));
  return {.cost = itinerary.costs.OfDuration(duration(departure)) +
                  Tardiness(label, departure),
          .waiting = duration(departure) - itinerary.worked - label.busy,
          .departure = departure,
          .starts = label.starts,
          .step = label.step};
}

bool Scheduler::Start(Label& label, double ready, const Window& window,
                      const Due& due) {
  if (ready > window.end + kTolerance || std::isinf(ready)) return false;
  label.free = std::max(ready, window.start);
  label.departure.end = std::clamp(window.end - label.busy,
                                   label.departure.start, label.departure.end);
  if (!due.matters()) return true;
  label.tardiness += due.Tardiness(label.free);
  const Bend added = {std::max(label.free, due.time) - label.busy, due.weight};
  if (added.departure >= label.departure.end) return true;
  const int first = Size(bends_);
  for (int i = 0; i < label.bend_count; ++i) {
    const Bend bend = bends_[label.first_bend + i];
    if (bend.departure < label.departure.end) bends_.push_back(bend);
  }
  bends_.insert(std::ranges::upper_bound(bends_.begin() + first, bends_.end(),
                                         added.departure, {}, &Bend::departure),
                added);
  label.first_bend = first;
  label.bend_count = Size(bends_) - first;
  return true;
}

void Scheduler::Record(Label& label, int rest) {
  if (aim_ != Aim::kTimetable) return;
  steps_.push_back({label.step, rest, label.free});
  label.step = Size(steps_) - 1;
}

void Scheduler::Keep(const Label& label, std::vector<Label>& labels) const {
  for (const Label& kept : labels) {
    if (Dominates(kept, label)) return;
  }
  std::erase_if(labels,
                [&](const Label& other) { return Dominates(label, other); });
  labels.push_back(label);
  if (Size(labels) <= (hurried_ ? kFewLabels : kMostLabels)) return;
  // The latest of those with as many breaks is the least needed to stay in
  // time.
  labels.erase(std::ranges::max_element(labels, {}, [&](const Label& other) {
    return other.taken == label.taken ? other.ready : -kInfinity;
  }));
}

bool Scheduler::Dominates(const Label& one, const Label& other) const {
  if (one.taken != other.taken || one.free > other.free ||
      one.ready > other.ready || one.tardiness > other.tardiness) {
    return false;
  }
  if (one.tardiness == other.tardiness && one.starts > other.starts)
    return false;
  if (!may_delay_) return true;
  const double latest = other.departure.end;
  if (one.departure.end < latest || one.busy > other.busy) return false;
  // The difference of the two tardinesses is largest where the other's bends.
  const auto no_dearer = [&](double departure) {
    return departure > latest ||
           Tardiness(one, departure) <= Tardiness(other, departure);
  };
  if (one.bend_count == 0) return true;
  return latest < kInfinity
             ? no_dearer(latest) &&
                   std::ranges::all_of(BendsOf(other), no_dearer,
                                       &Bend::departure)
             : std::ranges::equal(
                   BendsOf(one), BendsOf(other),
                   [](const Bend& a, const Bend& b) {
                     return a.departure >= b.departure && a.weight <= b.weight;
                   });
}

double Scheduler::Tardiness(const Label& label, double departure) const {
  double tardiness = label.tardiness;
  for (const Bend& bend : BendsOf(label)) {
    if (bend.departure >= departure) break;
    tardiness += bend.weight * (departure - bend.departure);
  }
  return tardiness;
}

}  // namespace rondo::fleet
