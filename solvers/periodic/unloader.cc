#include "solvers/periodic/unloader.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "solvers/search/overdue.h"

namespace rondo::periodic {
namespace {

// Far more than realistic windows leave undominated.
constexpr int kMostLabels = 64;

}  // namespace

void Unloader::PlaceAll() {
  // Placing changes more routes, which are then done.
  for (int i = 0; i < Size(fleet_.changed()); ++i) {
    if (done_[fleet_.changed()[i]] != 0) continue;
    Place(fleet_.changed()[i]);
    for (int day = first_; day <= last_; ++day)
      done_[instance_.RouteOf(vehicle_, day)] = 1;
  }
  std::ranges::fill(done_, 0);
}

void Unloader::Place(int route) {
  if (overdue_) return;
  const Model& model = instance_.model;
  vehicle_ = fleet_[route].vehicle;
  first_ = last_ = fleet_.DayOf(route);
  while (first_ > 0 && model.MayCarryOver(first_ - 1)) --first_;
  while (model.MayCarryOver(last_)) ++last_;
  Solve(/*timed=*/false);
  if (instance_.shortest_is_quickest) return;
  for (int day = first_; day <= last_; ++day) {
    if (fleet_[instance_.RouteOf(vehicle_, day)].overtime > 0)
      return Solve(/*timed=*/true);
  }
}

bool Unloader::GivesUp(bool timed) {
  constexpr int64_t kWorkBetweenLooks = 50'000;
  const int64_t labels = Size(labels_);
  const int64_t facilities = Size(instance_.model.facilities);
  work_ += timed ? labels * labels * facilities : labels + facilities;
  if (work_ > kWorkBetweenLooks) {
    work_ = 0;
    overdue_ = Overdue(budget_);
  }
  return overdue_;
}

void Unloader::Solve(bool timed) {
  labels_.assign(1, {.timing = Instance::Departure()});
  unloadings_.clear();
  days_.resize(instance_.model.days);
  for (int day = first_; day <= last_; ++day) {
    std::vector<int>& customers = days_[day];
    customers.clear();
    std::ranges::copy_if(fleet_[instance_.RouteOf(vehicle_, day)].nodes,
                         std::back_inserter(customers), [&](int node) {
                           return node < instance_.customers();
                         });
    for (int served = 0; served <= Size(customers); ++served) {
      if (GivesUp(timed)) return;
      const int from = served > 0 ? customers[served - 1] : instance_.depot();
      const int to =
          served < Size(customers) ? customers[served] : instance_.depot();
      if (timed) {
        TimedStep(day, served, from, to);
      } else {
        Step(day, served, from, to);
      }
    }
    if (timed) CloseDay();
  }
  Write(std::ranges::min(labels_, {}, &Label::cost).unloading);
}

// An empty vehicle always may, so some label always goes on.
bool Unloader::MayGoDirectly(const Label& label, int day, int from,
                             int to) const {
  if (label.load == 0) return true;
  if (to == instance_.depot()) return day < last_ && from != to;
  return Excess(label.load + instance_.demands[to],
                instance_.model.vehicles[vehicle_].capacity) == 0;
}

void Unloader::Step(int day, int served, int from, int to) {
  const Legs& legs = instance_.distances;
  const Label& cheapest = *std::ranges::min_element(labels_, {}, &Label::cost);
  Unloading unloading = {cheapest.unloading, day, served};
  double emptied = kInfinity;
  for (int facility = instance_.customers(); facility < instance_.depot();
       ++facility) {
    const double cost =
        cheapest.cost + legs(from, facility) + legs(facility, to);
    if (cost >= emptied) continue;
    emptied = cost;
    unloading.facility = facility;
  }
  const double leg = legs(from, to);
  const double demand = to == instance_.depot() ? 0 : instance_.demands[to];
  int kept = 0;
  bool needless = false;
  for (const Label& label : labels_) {
    const double cost = label.cost + leg;
    if (cost > emptied || !MayGoDirectly(label, day, from, to)) continue;
    needless |= label.load == 0;
    labels_[kept++] = {cost, label.load + demand, label.unloading};
  }
  labels_.resize(kept);
  if (needless) return;
  labels_.push_back({emptied, demand, Size(unloadings_)});
  unloadings_.push_back(unloading);
}

void Unloader::TimedStep(int day, int served, int from, int to) {
  const auto go = [&](Label label, int a, int b) {
    const double time = instance_.times()(a, b);
    const double warp = label.timing.warp;
    label.timing = Join(label.timing, time,
                        b == instance_.depot() ? instance_.Return()
                                               : instance_.Stay(b, label.load));
    label.cost +=
        instance_.distances(a, b) + prices_.time * (label.timing.warp - warp);
    label.driving += time;
    if (b != instance_.depot())
      label.load =
          b < instance_.customers() ? label.load + instance_.demands[b] : 0;
    return label;
  };
  next_.clear();
  for (const Label& label : labels_) {
    if (MayGoDirectly(label, day, from, to))
      Keep(from == to ? label : go(label, from, to));
  }
  for (const Label& label : labels_) {
    for (int facility = instance_.customers(); facility < instance_.depot();
         ++facility) {
      Label emptied = go(go(label, from, facility), facility, to);
      emptied.unloading = Size(unloadings_);
      if (Keep(emptied))
        unloadings_.push_back({label.unloading, day, served, facility});
    }
  }
  labels_.swap(next_);
}

bool Unloader::Keep(const Label& label) {
  const Vehicle& vehicle = instance_.model.vehicles[vehicle_];
  const auto dominates = [&](const Label& a, const Label& b) {
    const Timing& x = a.timing;
    const Timing& y = b.timing;
    return a.cost <= b.cost && a.load <= b.load &&
           x.start.start + x.duration - x.warp <=
               y.start.start + y.duration - y.warp &&
           (a.driving <= b.driving ||
            vehicle.max_driving_per_day == kInfinity) &&
           ((x.duration <= y.duration && x.start.end >= y.start.end) ||
            vehicle.max_duration_per_day == kInfinity);
  };
  if (std::ranges::any_of(
          next_, [&](const Label& other) { return dominates(other, label); }))
    return false;
  std::erase_if(next_,
                [&](const Label& other) { return dominates(label, other); });
  next_.push_back(label);
  if (Size(next_) > kMostLabels)
    next_.erase(std::ranges::max_element(next_, {}, &Label::cost));
  return true;
}

void Unloader::CloseDay() {
  next_.clear();
  for (Label label : labels_) {
    label.timing.warp = 0;  // It has been paid for.
    label.cost += prices_.time *
                  instance_.Overtime(vehicle_, label.driving, label.timing);
    Keep({label.cost, label.load, label.unloading, 0, Instance::Departure()});
  }
  labels_.swap(next_);
}

void Unloader::Write(int unloading) {
  for (; unloading != kNobody; unloading = unloadings_[unloading].previous) {
    const Unloading& own = unloadings_[unloading];
    days_[own.day].insert(days_[own.day].begin() + own.served, own.facility);
  }
  const int customers = instance_.customers();
  double load = 0;
  for (int day = first_; day <= last_; ++day) {
    Round::Handover handover = {
        .load_in = load,
        .may_end_loaded = day < last_ && !days_[day + 1].empty()};
    bool aboard = handover.may_end_loaded;
    for (int later = day + 1; later <= last_ && aboard; ++later) {
      for (const int node : days_[later]) {
        aboard &= node < customers;
        if (!aboard) break;
        handover.load_after += instance_.demands[node];
      }
    }
    const std::vector<int>& nodes = days_[day];
    for (const int node : nodes)
      load = node < customers ? load + instance_.demands[node] : 0;
    const int route = instance_.RouteOf(vehicle_, day);
    const Round& old = fleet_[route];
    if (old.handover == handover &&
        std::equal(nodes.begin(), nodes.end(), old.nodes.begin() + 1,
                   old.nodes.end() - 1)) {
      continue;
    }
    fleet_.EditRoute(route, [&](Round& round) {
      round.handover = handover;
      round.nodes.resize(1);
      round.nodes.insert(round.nodes.end(), nodes.begin(), nodes.end());
      round.nodes.push_back(instance_.depot());
    });
  }
}

}  // namespace rondo::periodic
